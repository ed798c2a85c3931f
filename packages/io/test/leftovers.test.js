// Made-up tables, laid out as programs write them. A guess about one is right, or it is said.
import { withRemedy } from "@matroidal/io";
import { describe, expect, test } from "vitest";
import { doubtsOf, read, refusalOf, rowsOf } from "#support/files";
import { between, forAllAsync, listOf } from "#support/property";

const ONE = { choose: 1 };
const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const one = (text, options) => read(lines(text), { ...ONE, ...options });
const firstRow = (problem) => [rowsOf(problem)[0], problem.coverage, problem.likely?.(0)].join("; ");

describe("a header that states a level gives odds", () => {
  const spellings = (side, initial, level) => [
    `${side}-${level}`,
    `${level}%_${side}`,
    `${level}% ${side}`,
    `${side}${level}`,
    `${initial}-${level}% CI`,
    `${initial.toUpperCase()}${level}`,
    `price_${side}_${level}`,
    `${level}% CI (${side})`,
    `${side}CI${level}`,
    `${side} bound ${level}%`,
    `${side}_0.${level}`,
  ];
  const pairs = [80, 95].flatMap((level) =>
    spellings("lower", "l", level).map((low, i) => [low, spellings("upper", "u", level)[i], level / 100]),
  );
  test.each(pairs)("%s and %s", async (low, high, coverage) => {
    const problem = await one(`name,${low},${high} / a,8,12 / b,9,15`);
    expect([firstRow(problem), doubtsOf(problem)]).toEqual([`a [8,12] 1; ${coverage}; `, []]);
  });

  test.each(["id, 0.1, 0.9 / a, 8, 12", "id;0,1;0,9 / a;8;12"])("also in %s", async (text) => {
    expect(firstRow(await one(text))).toBe("a [8,12] 1; 0.8; ");
  });

  test("with a doubt, if its numbers could be a row of data", async () => {
    expect(doubtsOf(await one("a,0.1,0.9 / b,0.2,0.3"))).toEqual(["guessed-roles"]);
  });

  test("but a row of shares below a header is data", async () => {
    expect(rowsOf(await one("Site,Best case,Worst case / a,10%,90% / b,20%,30%"))).toHaveLength(2);
  });
});

describe("a doubt's remedy settles it", () => {
  test.each([
    ["taken-as-bounds", "shop,yhat,yhat_lower,yhat_upper / a,10,8,12 / b,12,9,15", "a [8,12] 1; 0.8; "],
    ["taken-as-bounds", "id,gain,.lower,.upper,.width / a,10,8,12,0.9 / b,12,9,15,0.9", "a [8,12] 1; 0.9; "],
    ["taken-as-bounds", "id,mean,stddev,min,max / a,10,1,7,14 / b,12,2,8,17", "a [9,11] 1; 0.6827; "],
    ["taken-as-bounds", "name,Score,Error,Fee / a,10,1,5 / b,12,2,6", "a [9,11] 5; 0.6827; "],
    ["taken-as-bounds", "id,estimate,se / a,10,2 / b,12,3", "a [8,12] 1; 0.6827; ", { margin: "10%" }],
    ["taken-as-bounds", "Model,Score / a,0.84 ± 0.01 / b,0.8 +/- 0.01", "a [0.83,0.85] 1; 0.6827; "],
    ["unused-likely", "id,Min,Mode,Max / a,4,5,30 / b,11,12,13", "a [4,30] 1; 0.9; 5", { coverage: 0.9 }],
    ["unused-level", "id,low,high,level / a,4,6,90 / b,5,8,90", "a [4,6] 1; 0.9; ", { coverage: 0.5 }],
    [
      "spreads-disagree",
      "term,estimate,se,conf.low,conf.high / a,8,0.4,4,17 / b,6,0.5,3,14",
      "a [4,17] 1; 0.95; 8",
    ],
    ["other-weights", "name,wins,se,Average / a,71.5,1,1400 / b,55.5,2,2900", "a [70.5,72.5] 1; 0.6827; "],
    ["unused-cost", "Ref,P10,P90,Study (£) / a,£400,£700,£40 / b,£450,£660,£50", "a [400,700] 40; 0.8; "],
  ])("%s of %s", async (code, text, mended, options = {}) => {
    const doubts = (await one(text, options)).findings.filter(({ isDoubt }) => isDoubt);
    expect(doubts.map((doubt) => doubt.code)).toEqual([code]);
    const after = await one(text, withRemedy(options, doubts[0].remedies[0]));
    expect(firstRow(after)).toBe(mended);
    if (code !== "spreads-disagree") expect(doubtsOf(after)).toEqual([]);
  });

  test("bounds beside an estimate can be kept", async () => {
    const text = "id,low,likely,high / a,1,2,4 / b,2,3,5";
    const [{ remedies }] = (await one(text)).findings;
    expect(await one(text, withRemedy({}, remedies[1]))).toMatchObject({ coverage: undefined, findings: [] });
  });

  test("of a row for each candidate and measure, one measure can be kept", async () => {
    const text = "arm,metric,mean,sem / w1,clicks,6,1 / w2,clicks,7,1 / w1,ms,210,9 / w2,ms,150,7";
    const { remedies } = (await one(text)).findings.find(({ code }) => code === "repeated-name");
    const after = await one(text, withRemedy({}, remedies[0]));
    expect([0, 1, 2, 3].map((row) => after.matroid.isIndependent([row]))).toEqual([true, true, false, false]);
    expect(doubtsOf(after)).toEqual([]);
  });

  test("unused names are pointed out, and the ids stay", async () => {
    const text = "Site,low,high / oak,1,2 / elm,2,3";
    const { findings, idOf } = await one(text);
    expect([idOf(0), findings]).toMatchObject(["1", [{ code: "unused-names", isDoubt: false }]]);
    expect((await one(text, withRemedy({}, findings[0].remedies[0]))).idOf(0)).toBe("oak");
  });
});

test.each([
  ["arm,mean,sem / a,6,1 / b,7,2 / c,9,0", ["zero-error"]],
  ["arm,l-95% CI,u-95% CI / a,6,10 / b,9,9 / c,5,9", ["zero-error"]],
  ["Site,P10,P90 / a,6,10 / b,9,9 / c,5,9", []],
  ['model,score,95% CI / a,82.6,"(-1.9, 2.0)" / b,78.1,"(-2.1, 2.4)"', ["estimate-outside"]],
  ["arm,mean,sd,n,se / a,10,2,16,0.5 / b,12,3,9,1", []],
  ["arm,mean,sd,n,se / a,10,2,4,0.5 / b,12,3,100,1", ["spreads-disagree"]],
  ["name,mean,se / ash,10,1 / oak,20,1 / elm,30,1 / yew,17,1", []],
  ["name,mean,se / ash,10,3 / oak,20,4 / elm,30,5 / yew,17,1", ["possible-total"]],
  ["name,estimate,sd / a,412,9 / b,-666666666,9 / c,-999999999,9", ["missing-code", "missing-code"]],
  ["Region,low,high / north,1,2 / north,2,3 / south,1,4 / south,3,5", []],
  ["Site,low,high / ash,1,2 / oak,2,3 / elm,1,4 / ash,3,5", ["repeated-name"]],
])("%s gets the doubts %j", async (text, codes) => {
  expect(doubtsOf(await one(text))).toEqual(codes);
});

test.each([
  "model,Mean,CI_low,CI_high,ms,ms_ci_low,ms_ci_high / a,10,9,11,200,190,210 / b,12,11,13,150,140,160",
  "id,A,A-lo-80,A-hi-80,B,B-lo-80,B-hi-80 / a,10,9,11,20,19,21 / b,12,11,13,15,14,16",
  "id,yhat_lower,yhat_upper,trend_lower,trend_upper,yhat,trend / a,8,12,19,21,10,20 / b,9,15,20,24,12,22",
  "avg_length,n,se,win_rate,model / 1400,805,1.3,71.2,a / 2900,805,1.5,55.1,b",
  "id,score,score_error,time,time_error / a,10,1,200,9 / b,12,2,150,8",
  ",score,score,time,time / ,mean,std,mean,std / model,,,, / a,8,1,10,1 / b,7,2,12,1",
])("each rival of %s is offered with odds and names", async (text) => {
  const [{ code, remedies }] = (await one(text).catch((error) => error)).faults;
  const readings = await Promise.all(remedies.map((remedy) => one(text, withRemedy({}, remedy))));
  expect([code, ...readings.map(({ coverage, idOf }) => coverage > 0 && idOf(0))]).toEqual([
    "ambiguous-roles",
    "a",
    "a",
  ]);
});

test.each([
  [
    "| Model | Value |   | Stderr | / |---|--:|---|--:| / | a | 0.5 | ± | 0.25 |",
    "a [0.25,0.75] 1; 0.6827; ",
  ],
  ["| id | range | / |:-|-:| / | a\\|b | **2 to 3** | / | c | 1 |", "a|b [2,3] 1; ; "],
  ["Model,Arena Score,95% CI / a,1287,+3/-4 / b,1271,+4/-3", "a [1283,1290] 1; 0.95; 1287"],
  ["id,range / a,-5 -- 2", "a [-5,2] 1; ; "],
  ["id,range / a,1--3", "a [1,3] 1; ; "],
  ["id,range / a,-5--2", "a [-5,-2] 1; ; "],
])("%s is read", async (text, row) => {
  expect(firstRow(await one(text))).toBe(row);
});

test.each([
  [Buffer.from("%PDF-1.7\n%\xc3\xa4\xfc\xff\n", "latin1"), /is a PDF/],
  [Buffer.from("\x89PNG\r\n\x1a\n\0\0", "latin1"), /is a picture/],
  [Buffer.from("\xff\xd8\xff\xe0\0\x10JFIF", "latin1"), /is a picture/],
  ["Site,Best case,Worst case\n", /line 1: has a header but no rows/],
  ["id,Low (P50),High (P90)\na,10,18\n", /on one side of the median only/],
  ["Site,P50,P90\na,120,103\nb,115,109\n", /on one side of the median only, "P50", "P90"/],
])("file %# is refused as what it is", async (content, message) => {
  expect(await refusalOf(read(content, ONE))).toMatch(message);
});

test("an estimate and its error in two cells have the ends that they have in one", async () => {
  await forAllAsync(listOf(between(0, 99_999_999), 4), 200, async ([whole, error, ...places]) => {
    const [mean, sd] = [whole - 5e7, error].map((digits, i) =>
      (digits / 10 ** (places[i] % 9)).toFixed(places[i] % 9),
    );
    const [apart, together] = await Promise.all([
      one(`mean,sd / ${mean},${sd}`),
      one(`area / ${mean} ± ${sd}`),
    ]);
    expect(rowsOf(apart)).toEqual(rowsOf(together));
  });
});

test.each([
  ["id,mean,std,count / a,80,5,30 / b,76,5,30", ["unused-count"]],
  ["id,N,mean,sd / a,12,80,5 / b,9,76,5", ["unused-count"]],
  ["id,Mean ± SD,runs / a,80 ± 5,3 / b,76 ± 5,3", ["unused-count"]],
  ["id,mean,sem,count / a,80,5,30 / b,76,5,30", []],
  ["id,mean,sd,n_eff / a,80,5,3000 / b,76,5,2800", []],
  ["id,mean,sd,n / a,80,5,1 / b,76,5,1", []],
  ["id,area / a,8 ± 1 / b,7 ± 1", []],
  ["id,Price / a,80 ± 10% / b,70 ± 5%", []],
  ["id,Score / a,8 ± 1 / b,7 ± 1", [], { columns: { likely: "" } }],
])("the doubts about an error in %s are %j", async (text, doubts, options = {}) => {
  expect(doubtsOf(await one(text, options))).toEqual(doubts);
});

describe("an error in per cent beside an estimate in per cent", () => {
  test.each(["se / a,97%,2% / b,90%,3%", "SD (%) / a,97%,2 / b,90%,3"])("is in points: %s", async (rest) => {
    const problem = await one(`model,accuracy,${rest}`);
    expect([firstRow(problem), doubtsOf(problem)]).toEqual(["a [0.95,0.99] 1; 0.6827; ", []]);
  });

  test.each([
    "model,estimate,margin / a,97%,2%",
    "model,mean,relative sd / a,97%,2%",
    "| Model | Accuracy | / |---|---| / | a | 97.0% ± 2.0% | / | b | **92.1% ± 2.0%** |",
  ])("is refused where it could be a share: %s", async (text) => {
    expect(await refusalOf(one(text))).toMatch(/points or a share; for points, write .* without its % sign/);
  });
});
