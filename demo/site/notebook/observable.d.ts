// The package has no declarations of its own. Notebook Kit's declarations name these types too.
declare module "@observablehq/runtime" {
  export type VariableDefinition = (...inputs: unknown[]) => unknown;
  export interface Variable {
    delete(): void;
  }
  export type Module = object;
  export class Runtime {
    constructor(builtins: Record<string, () => unknown>);
    module(): Module;
  }
}
