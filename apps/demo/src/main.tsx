import { render } from "preact";
import { App } from "./app.js";
import { EXAMPLES, loadExample } from "./examples.js";
import "./style.css";

render(<App first={await loadExample(EXAMPLES[0])} />, document.getElementById("app") as HTMLElement);
