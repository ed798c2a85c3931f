import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import type { Report } from "../../notes/faults.js";
import { pastLimit } from "../../notes/text.js";
import { LIMITS } from "../../table/limits.js";

/** The root element, with offsets. Entities that a document defines are never expanded. */
export function parseTree(text: string, report: Report): XmlElement {
  const tooDeep = pastLimit(LIMITS.depth, "levels of nesting");
  let root: XmlElement;
  try {
    // Nothing may come before the declaration, so leading space moves behind it.
    root = parseXml(text.replace(/^(\s+)(<\?xml.*?\?>)/s, "$2$1"), { includeOffsets: true })
      .root as XmlElement;
  } catch (error) {
    // The parser's only other failure is to run out of stack.
    if (!(error instanceof XmlError)) report.refuse("too-large", tooDeep);
    report.refuse("damaged-file", `is not valid XML: ${error.message.split("\n")[0]}`, { line: error.line });
  }
  for (let depth = 1, level = [root]; level.length > 0; depth++, level = level.flatMap(childElements))
    if (depth > LIMITS.depth) report.refuse("too-large", tooDeep);
  return root;
}

export function localName(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(":") + 1);
}

export function childElements(parent: XmlElement): XmlElement[] {
  return parent.children.filter((child) => child instanceof XmlElement);
}

/** The elements with this name below `root`, in document order. Graphs within graphs count as one. */
export function descendants(root: XmlElement, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const stack = root.children.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (!(node instanceof XmlElement)) continue;
    const matches = localName(node) === name;
    if (matches) found.push(node);
    if (matches && name === "graph") continue;
    for (let i = node.children.length - 1; i >= 0; i--) stack.push(node.children[i]);
  }
  return found;
}
