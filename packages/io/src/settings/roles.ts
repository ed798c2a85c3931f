// Each role that a column can play, declared once. `--column` takes its key, and a form shows its label.

/** What a role is called. */
export interface RoleNames {
  /** Beside its field in a form. */
  readonly label: string;
  /** Headers that always give the role, as `plainName` writes them. Its own name wins over the others. */
  readonly usual?: string;
  /** A pattern for the plain names that give it only where a pass in table/roles.ts asks for them. */
  readonly rarer?: string;
  /** A pattern for the words of a header that suggest it, if the column's contents agree. */
  readonly words?: string;
  /** Whether it belongs to a sheet or a history, and not to the table. */
  readonly isForOtherFile?: boolean;
}

const DECLARED = {
  id: { label: "Name of the row", usual: "id identifier" },
  low: {
    label: "Lowest",
    usual: "low min minimum lower lo lb",
    words:
      "low(?:er|est)?|lo|min(?:imum|imal|i)?|least|from|best|optimistic|floor|bottom|cheapest|shortest|lc[il]|lb|lwr|von|unte(?:n|re|rgrenze)|desde|baj[ao]|bas(?:se)?|mínim[ao]",
  },
  high: {
    label: "Highest",
    usual: "high max maximum upper hi ub",
    words:
      "high(?:er|est)?|upper|hi|max(?:imum|imal|i)?|most|to|worst|pessimistic|ceiling|top|dearest|longest|uc[il]|ub|upr|bis|obe(?:n|re|rgrenze)|hasta|alt[ao]|haute?|máxim[ao]",
  },
  area: {
    label: "Range in one cell",
    usual: "area range interval uncertaintyarea",
    words: ".*(?:range|interval).*|ci",
  },
  estimate: {
    label: "Single estimate",
    rarer: "estimate|mean|average|avg|mittelwert|moyenne|media|mu|expected|predicted|prediction|forecast",
    words: "est(?:imated?)?|mean|average|avg|expected|pred(?:icted|iction)?|forecast|nominal",
  },
  margin: { label: "Its margin", words: "margin|moe|err(?:or)?|uncertainty|tolerance|ci|±.*|plus|minus" },
  sd: {
    label: "Its standard deviation",
    words:
      "s\\.?d|s\\.?e\\.?m?|std?[ _.]*(?:dev(?:iation)?|err(?:or)?)|std|standard[ _.]*(?:deviation|error)|sigma|σ|standard(?:abweichung|fehler)|[ée]cart[ -]type|(?:desviaci[oó]n|error) (?:est[aá]ndar|t[ií]pic[ao])",
  },
  likely: {
    label: "Most likely",
    rarer: "(?:(?:most)?likely|median|expected|(?:best|central)?estimate)(?:cost|price|value)?",
    words: ".*(?:likely|median|expected).*",
  },
  cost: {
    label: "Cost of measuring",
    usual: "cost costs querycost measurementcost measuringcost costtomeasure",
  },
  source: {
    label: "Link from",
    usual: "source from src origin fromnode node1",
    words: "from|desde|start|origin|source|tail|init|von|de|[aui]|\\p{L}*1",
  },
  target: {
    label: "Link to",
    usual: "target to dst dest destination tonode node2",
    words: "to|hasta|end|dest(?:ination)?|target|head|term|nach|[àbvj]|\\p{L}*2",
  },
  group: { label: "Group", usual: "group category" },
  quota: { label: "Quota of the group", usual: "quota" },
  slots: { label: "Slots", usual: "slots slot" },
  vector: { label: "Vector", usual: "vector" },
  value: {
    label: "MeasuredValues value",
    usual: "value measured measurement measuredvalue",
    isForOtherFile: true,
  },
  actual: {
    label: "What came true",
    rarer:
      "(?:actuals?|truth|true|outcome|outturn|observed|reali[sz]ed|final|measured|result)(?:cost|price|value|total)?",
    isForOtherFile: true,
  },
};

/** What a column is for. */
export type Role = keyof typeof DECLARED;

/** Every role, with what it is called. */
export const ROLES_TABLE: Readonly<Record<Role, RoleNames>> = DECLARED;
export const ROLES = Object.keys(DECLARED) as Role[];
