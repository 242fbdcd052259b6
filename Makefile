# Needs Go, Node and make. Each target installs the rest for itself, into node_modules and .cache.

GOLANGCI_VERSION := v2.15.0
GOLANGCI := .cache/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
NODE_MODULES := node_modules/.package-lock.json
HOSTS := tests/hosts/$(NODE_MODULES)
SITE := demo/site/$(NODE_MODULES)
BIN := node_modules/.bin
NPM_CI := npm ci --include=dev --ignore-scripts --no-audit --no-fund
WASM := GOOS=wasip1 GOARCH=wasm
SITU := node dist/cli.js
# V8 would otherwise spend most of a short test on optimising the binary. Long work is still optimised.
LATE_TIERING := --wasm-tiering-budget=100000000
# Go's compiler, the linter and the tests would otherwise spend up to half their time on collecting small heaps.
LAZY_GC := GOGC=800 GOMEMLIMIT=1GiB

# Public test suites and real data, which are not part of the repository.
SITU_SHARED ?= ../shared
override SITU_SHARED := $(abspath $(SITU_SHARED))
export SITU_SHARED

.PHONY: chromium build compile binary site demo run test test-go lint fuzz bench openapi surface clean

build: $(NODE_MODULES)
	@$(MAKE) --no-print-directory compile

# npm runs this when it packs the package or installs it from git, having fetched the compiler itself.
compile: binary
	$(BIN)/tsc
	node tools/bundle-jsonld.js
	@chmod +x dist/cli.js

# The benchmarks' profiles set both variables, for a copy that keeps its names.
BINARY := dist/situ.wasm
TIGHTEN_FLAGS :=
binary:
	$(WASM) go build -buildmode=c-shared -trimpath -buildvcs=false -ldflags=-w -o "$(BINARY)" ./wasm
	go run ./tools/tighten $(TIGHTEN_FLAGS) "$(BINARY)" "$(BINARY)"

# The workbench and the notebook, as static files in demo/site/dist.
site: build $(SITE)
	$(BIN)/tsc --project demo/site
	node demo/site/build.js

demo: site
	node demo/site/serve.js

run: build
	@printf '\nWho was a professor, when, and according to whom?\n\n'
	@$(SITU) facts demo/saussure.trig --predicate a --object :Professor
	@printf '\nWhere did Saussure live?\n\n'
	@$(SITU) facts demo/saussure.trig --subject :Saussure --predicate :livedIn
	@printf '\nWhere do the sources disagree?\n\n'
	@$(SITU) check demo/saussure.trig --merge-sources --unique-names || test $$? = 1

# Downloads overlap with the work in Go. The tests in Node wait for all of it, as some of them have deadlines.
test:
	@$(LAZY_GC) $(MAKE) --no-print-directory --jobs=5 chromium lint site test-go
	node $(LATE_TIERING) --test --test-reporter=spec --test-concurrency=2 tests/hosts/*.test.js tests/js/*.test.js tests/surface/*.test.js
	@for folder in suites data; do \
		test -d "$(SITU_SHARED)/$$folder" || \
		echo "SKIPPED: every test that reads $(SITU_SHARED)/$$folder, which is absent. SITU_SHARED names another place."; \
	done

# The linter runs vet.
test-go: build
	go test -vet=off ./...

# Building runs tsc --strict on the source. The second tsc checks the declarations as a user meets them.
# With -trimpath the linter finds the packages that were compiled for the binary.
lint: build $(GOLANGCI)
	$(GOLANGCI) run ./...
	$(WASM) GOFLAGS="$$(go env GOFLAGS) -trimpath" $(GOLANGCI) run ./wasm/...
	$(BIN)/biome ci --error-on-warnings --colors=off
	$(BIN)/tsc --project tests/js

# The tests run only the seeds. An input that fails is kept in the package's testdata/fuzz, as another seed.
FUZZTIME ?= 40s
fuzz:
	@grep -rHo --include='*_test.go' '^func Fuzz[A-Za-z]*' core wasm | while IFS=': ' read -r file _ target; do \
		echo "$$target"; \
		go test "./$${file%/*}" -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1s || exit; \
	done

bench: build $(HOSTS) tests/bench/peers/$(NODE_MODULES)
	node tests/bench/all.js lubm scaling worker startup size native growth encodings endpoint queries updates hostile

# Rewrites docs/openapi.json from the routes.
openapi: build
	node --input-type=module --eval 'import { openAPI } from "./dist/http/routes.js"; process.stdout.write(openAPI())' > docs/openapi.json

# Records additions to the public API, the commands and the routes in tests/surface.
surface: openapi
	node tests/surface/record.js

chromium: $(HOSTS)
	@tests/hosts/ensure-chromium.sh

clean:
	rm -rf dist node_modules tests/hosts/node_modules tests/bench/peers/node_modules demo/site/dist demo/site/node_modules .cache

$(NODE_MODULES): package.json package-lock.json
	$(NPM_CI)

%/$(NODE_MODULES): %/package.json %/package-lock.json
	cd $* && $(NPM_CI)

# Without inlining it compiles in two thirds of the time. The standard library is compiled as the tests need it.
$(GOLANGCI):
	GOBIN="$(abspath $(@D))" go install -gcflags='all=-l -dwarf=false' -gcflags=std= -ldflags='-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
