import { withRemedy } from "@matroidal/io";
import { describe, expect, test } from "vitest";
import { bytesOf, doubtsOf, read, refusalOf } from "#support/files";

const SITES = "id,Ground,P10,P50,P90\na,Peat,£80,£100,£120\nb,peat ,£50,£60,£90\nc,,£70,£75,£80\n";
const SHARES = "id,P10,P90\na,90%,100%\nb,60%,99%\n";
const one = (text, options) => read(text, { choose: 1, ...options });
const history = (text) => ({ history: { name: "past.csv", bytes: bytesOf(text) } });

describe("a shared risk", () => {
  test("goes by the column's cells, and a blank shares nothing", async () => {
    const { shared, reading } = await one(SITES, { shared: [["ground", 0.5]] });
    expect(shared).toMatchObject([{ header: "Ground", share: 0.5 }]);
    expect([0, 1, 2].map(shared[0].by)).toEqual(["peat", "peat", undefined]);
    expect(reading.sources.unused).toEqual([]);
  });

  test.each([
    ["ground", ["history-not-split"]],
    ["Crew", []],
  ])("does not split a history with a column %s", async (header, doubts) => {
    const past = history(`${header},P10,P50,P90,Actual\n${"Peat,1,2,3,2\n".repeat(8)}`);
    expect(doubtsOf(await one(SITES, { shared: [["Ground", 0.5]], ...past }))).toEqual(doubts);
  });

  test("that no two rows have is doubted", async () => {
    expect(doubtsOf(await one(SITES, { shared: [["id", 0.5]] }))).toEqual(["nothing-shared"]);
  });
});

describe("a floor and a ceiling", () => {
  test.each([
    [SITES, {}, [0, undefined, ["floor"]]],
    [SITES, { floor: "£0.04k", ceiling: "500" }, [40, 500, []]],
    [SITES, { floor: "none" }, [undefined, undefined, []]],
    [SITES, { optional: true }, [undefined, undefined, []]],
    [SITES, history("P10,P50,P90,Actual\n1,2,3,-1\n"), [undefined, undefined, []]],
    ["P10,P90\n-1,5\n", {}, [undefined, undefined, []]],
    [SHARES, {}, [0, 1, ["floor", "ceiling"]]],
    [SHARES, { floor: "50%" }, [0.5, 1, ["ceiling"]]],
    ["P10,P90\n90%,120%\n", {}, [0, undefined, ["floor"]]],
    ["P10 (%),P90 (%)\n60,99\n", {}, [0, 100, ["floor", "ceiling"]]],
    ["P10 (%),P90 (%)\n60,90\n", { ceiling: "95%" }, [0, 95, ["floor"]]],
  ])("of %j with %j", async (text, options, expected) => {
    const { floor, ceiling, assumed } = await one(text, options);
    expect([floor, ceiling, assumed]).toEqual(expected);
  });
});

describe("a history", () => {
  test("leaves out totals and jobs that are still running, and is doubted if short", async () => {
    const past = "Job,P10,P50,P90,Final cost\nx,1,2,4,5\nx,2,3,5,3\nz,3,4,6,\nTotal,6,9,15,8\n";
    const table = await one(SITES, history(past));
    expect(table.history).toEqual([
      { low: 1, likely: 2, high: 4, actual: 5, file: "past.csv", place: "line 2" },
      { low: 2, likely: 3, high: 5, actual: 3, file: "past.csv", place: "line 3" },
    ]);
    expect(table.findings.filter(({ isDoubt }) => isDoubt)).toMatchObject([
      { code: "short-history", file: "past.csv" },
    ]);
  });

  test("is read with the table's columns and margin", async () => {
    const options = { coverage: 0.8, margin: "10%", columns: { estimate: "Quote", actual: "Paid" } };
    const table = await one("Quote,Other\n50,1\n", {
      ...options,
      ...history("Other,Quote,Paid\n7,100,130\n"),
    });
    expect(table.history).toMatchObject([{ low: 90, high: 110, actual: 130 }]);
  });

  test("may have other headers than the table", async () => {
    const table = await one(SITES, history("low,likely,high,truth\n1,2,4,5\n"));
    expect(table.history).toMatchObject([{ low: 1, likely: 2, high: 4, actual: 5 }]);
  });
});

test.each([
  ["id,mean,se", true],
  ["id,mean,sd", false],
  ["id,predicted,std error", false],
])("%s are sample means: %s", async (header, expected) => {
  expect((await one(`${header}\na,5,1\n`)).hasSampleMeans).toBe(expected);
});

test.each([
  [{ shared: [["Soil", 0.5]] }, /line 1: --shared names the column "Soil", but the header has "id"/],
  [{ shared: [["Ground", 1.5]] }, /column "Ground": .* not 150%/],
  [
    {
      shared: [
        ["Ground", 0.6],
        ["id", 0.6],
      ],
    },
    /come to 120%/,
  ],
  [
    {
      shared: [
        ["Ground", 0.2],
        ["ground", 0.2],
      ],
    },
    /twice/,
  ],
  [{ floor: "60" }, /^t.csv, line 3: reaches 50, below the floor of 60/],
  [{ ceiling: "100" }, /^t.csv, line 2: reaches 120, above the ceiling of 100/],
  [{ floor: "€5" }, /--floor .*€5.* is in €/],
  [{ floor: "5%" }, /not in per cent/],
  [{ floor: "10", ...history("P10,P90,Actual\n20,30,5\n") }, /^past.csv, line 2: reaches 5/],
  [history("P10,P90,Paid\n1,2,3\n"), /^past.csv, line 1: needs a column "actual".*actual=Paid/],
  [history("P10,P90,Actual\n1,2,\n"), /no row that says what came true/],
  [history("P10,P90,Actual\n1,2,lots\n"), /^past.csv, line 2, column "Actual": found "lots"/],
  [history("P10,P90,Actual\n€1,€2,€3\n"), /in €, but the table's are in £/],
  [history("P10 (£k),P90 (£k),Actual (£k)\n1,2,3\n"), /in £k, but the table's are in £/],
  [history("P10 (£k),P90 (£k),Actual (£)\n1,2,30\n"), /"P10 .*" is in £k, but "Actual .*" is in £/],
  [history("P10,P90,Actual\n1,2,1800\n"), /over 50 times larger/],
  [history("P5,P95,Actual\n1,2,3\n"), /hold 90% of the time, but the table's 80%/],
])("%j is refused", async (options, message) => {
  expect(await refusalOf(one(SITES, options))).toMatch(message);
});

test.each([{ correlation: 0 }, { shared: [["id", 0.5]] }, { floor: "0" }, { shrink: true }])(
  "%j is refused with bounds, and leaving it out mends that",
  async (options) => {
    const text = "id,low,high\na,1,2\n";
    const [{ code, remedies }] = (await one(text, options).catch((error) => error)).faults;
    expect([code, remedies[0].asks]).toEqual(["needs-odds", "coverage"]);
    expect((await one(text, withRemedy(options, remedies[1]))).coverage).toBeUndefined();
  },
);
