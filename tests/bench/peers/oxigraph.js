export { default } from "oxigraph";
