import { useMemo, useState } from "preact/hooks";
import { type Names, named } from "../names.js";
import { VirtualList } from "./virtual-list.js";

interface Props {
  label: string;
  iris: readonly string[];
  names: Names;
  chosen: string | undefined;
  onChoose(iri: string): void;
}

export function Search({ label, value, onInput }: { label: string; value: string; onInput(text: string): void }) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onInput(event.currentTarget.value)}
    />
  );
}

/** Tests whether a text has all the words of a search, whatever their case and accents. */
export function matcher(search: string): (text: string) => boolean {
  const plain = (text: string) =>
    (/^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/\p{M}/gu, "")).toLowerCase();
  const words = plain(search).split(/\s+/);
  return (text) => {
    const searched = plain(text);
    return words.every((word) => searched.includes(word));
  };
}

/** A list of names with a search above it. */
export function Chooser({ label, iris, names, chosen, onChoose }: Props) {
  const [search, setSearch] = useState("");
  const found = useMemo(() => {
    const matches = matcher(search);
    return search ? iris.filter((iri) => matches(names.show(named(iri)))) : iris;
  }, [iris, names, search]);
  return (
    <>
      <Search label={`Search ${label.toLowerCase()}`} value={search} onInput={setSearch} />
      <VirtualList label={label} items={found} empty={search ? "Nothing matches." : "None yet."}>
        {(iri, tabIndex) => (
          <div class="row">
            <button
              type="button"
              class="main"
              title={iri}
              tabIndex={tabIndex}
              aria-current={iri === chosen}
              onClick={() => onChoose(iri)}
            >
              {names.show(named(iri))}
            </button>
          </div>
        )}
      </VirtualList>
    </>
  );
}
