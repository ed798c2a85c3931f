import { render } from "preact";
import { App } from "./app.js";
import { Store } from "./state/store.js";
import "./styles/base.css";
import "./styles/overview.css";
import "./styles/network.css";
import "./styles/rows.css";

// A field commits when it is left, and a reload would not leave it.
for (const leaving of ["beforeunload", "pagehide"])
  addEventListener(leaving, () => (document.activeElement as HTMLElement | null)?.blur());

render(<App store={new Store()} />, document.getElementById("app") as HTMLElement);
