# Needs Go, Node and make. Each target installs the rest for itself, into node_modules and .cache.

GOLANGCI_VERSION := v2.15.0
GOLANGCI := .cache/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
NODE_MODULES := node_modules/.package-lock.json
BIN := node_modules/.bin
WASM := GOOS=wasip1 GOARCH=wasm
SITU := node dist/cli.js

# Public test suites and real data, which are not part of the repository.
SITU_SHARED ?= ../shared
override SITU_SHARED := $(abspath $(SITU_SHARED))
export SITU_SHARED

.PHONY: build run test lint bench clean

build: $(NODE_MODULES)
	$(WASM) go build -buildmode=c-shared -trimpath -buildvcs=false -ldflags='-s -w' -o dist/situ.wasm ./wasm
	$(BIN)/tsc
	@chmod +x dist/cli.js

run: build
	@printf '\nWho was a professor, when, and according to whom?\n\n'
	@$(SITU) facts demo/saussure.trig --predicate a --object :Professor
	@printf '\nWhere did Saussure live?\n\n'
	@$(SITU) facts demo/saussure.trig --subject :Saussure --predicate :livedIn
	@printf '\nWhere do the sources disagree?\n\n'
	@$(SITU) check demo/saussure.trig --merge-sources --unique-names || test $$? = 1

test: lint
	go test ./...
	node --test --test-reporter=spec tests/js/*.test.js
	@for folder in suites data; do \
		test -d "$(SITU_SHARED)/$$folder" || \
		echo "SKIPPED: every test that reads $(SITU_SHARED)/$$folder, which is absent. SITU_SHARED names another place."; \
	done

# Building runs tsc --strict on the source. The second tsc checks the declarations as a user meets them.
lint: build $(GOLANGCI)
	$(GOLANGCI) run ./...
	$(WASM) $(GOLANGCI) run ./wasm/...
	$(BIN)/biome ci --error-on-warnings --colors=off
	$(BIN)/tsc --project tests/js

bench: build
	node tests/bench/growth.js
	node tests/bench/encodings.js
	node tests/bench/lubm.js

clean:
	rm -rf dist node_modules .cache

$(NODE_MODULES): package.json package-lock.json
	npm ci --include=dev --no-audit --no-fund

$(GOLANGCI):
	GOBIN="$(abspath $(@D))" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
