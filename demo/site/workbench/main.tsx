import "../theme.css";
import "./controls.css";
import "./layout.css";
import "./statements.css";
import { render } from "preact";
import { App } from "./app.js";
import { followProject } from "./state/engine.js";
import { openSharedLink } from "./state/share.js";
import { keepStored, restore } from "./state/storage.js";

await restore();
keepStored();
await openSharedLink();
addEventListener("hashchange", openSharedLink);
followProject();
render(<App />, document.body);
