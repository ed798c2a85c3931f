import { PICTURE_STYLE } from "@matroidal/advice";
import { render } from "preact";
import { App } from "./app.js";
import { Editor } from "./state/editor.js";
import { openFile } from "./state/open-file.js";
import { Store } from "./state/store.js";
import "./styles/base.css";
import "./styles/overview.css";
import "./styles/rows.css";

const root = document.getElementById("app") as HTMLElement;
document.head.prepend(Object.assign(document.createElement("style"), { textContent: PICTURE_STYLE }));

// A field is saved when it loses the focus, which a reload alone does not cause.
for (const leaving of ["beforeunload", "pagehide"])
  addEventListener(leaving, () => (document.activeElement as HTMLElement | null)?.blur());

// When the focused control is removed, the focus goes to the nearest section around it, and not to the page's top.
let around: EventTarget[] = [];
addEventListener("focusin", (event) => {
  around = event.composedPath();
});
new MutationObserver(() => {
  if (document.activeElement !== document.body || (around[0] as Node | undefined)?.isConnected !== false)
    return;
  const stays = (target: EventTarget): target is HTMLElement =>
    target instanceof HTMLElement && target.isConnected && target.hasAttribute("tabindex");
  around.find(stays)?.focus({ preventScroll: true });
}).observe(root, { childList: true, subtree: true });

const editor = new Editor(new Store());
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void openFile(editor, "table", event.dataTransfer.files[0]);
});

render(<App editor={editor} />, root);
