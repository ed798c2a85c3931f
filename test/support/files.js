import { readProblem } from "@matroidal/io";
import { formatArea } from "@matroidal/solver";

export const bytesOf = (content) => (typeof content === "string" ? Buffer.from(content) : content);
export const read = (content, options) => readProblem(bytesOf(content), { name: "t.csv", ...options });

/** Each row of a problem as one line: its id, its ends in a network, its area and its cost. */
export function rowsOf({ matroid, idOf, network, area, cost }) {
  return matroid.elements.map((row) =>
    [idOf(row), ...(network?.endsOf(row) ?? []), formatArea(area(row)), cost(row)].join(" "),
  );
}

/** The message that a reading is refused with. */
export async function refusalOf(reading) {
  const error = await reading.then(
    () => new Error("The file was accepted"),
    (thrown) => thrown,
  );
  if (error.code !== "invalid-file") throw error;
  return error.message;
}

/** The codes of the notes that could change the answer. */
export const doubtsOf = ({ findings }) => findings.filter(({ isDoubt }) => isDoubt).map(({ code }) => code);
