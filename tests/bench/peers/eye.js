export { n3reasoner } from "eyereasoner";
