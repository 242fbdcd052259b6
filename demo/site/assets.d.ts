// What the bundler makes of the files that are no scripts.

declare module "*.css";

declare module "*.trig" {
  const text: string;
  export default text;
}

declare module "*.tuples" {
  const text: string;
  export default text;
}

declare module "*.notebook.html" {
  const text: string;
  export default text;
}
