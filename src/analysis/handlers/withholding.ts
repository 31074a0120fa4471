const errorPart = String.raw`(?:e(?![.-]\w)|err|errors?|failures?|exceptions?|messages?|causes?|stacks?(?: traces?)?|details?|reasons?|internals)`;
const secret = String.raw`(?:secrets?|passwords?|credentials?|tokens?|api keys?|PII|(?<!-)sensitive|confidential)`;
/** Information that the error would give away, as in "whether the account exists". */
const knowledge = String.raw`(?:whether|which|why|existence|anything|info(?:rmation)?)`;
const negation = String.raw`(?:\bnot|n't|\bnever|\bavoids?|\bprevents?|\bwithout|\bno)(?: \w+){0,2}`;
const withholding = String.raw`(?:\b(?:mask|redact|hid[ei]|conceal|withh[oe]ld|omit|leav(?:e|ing) out)|${negation} (?:leak|expos|reveal|disclos|attach|includ|chain|pass(?:ing)? on))\w*`;
/** The words between a verb and its object, except for those that would start another phrase. */
const qualifiers = String.raw`(?: (?!(?:on|in|if|when|after|before|to|for|from|with|and|so|as)\b)[\w'\x60-]+){0,3}`;
const auxiliaries = String.raw`(?: (?:may|might|can|could|would|will|must|should|is|are|be|gets?|often|also|not|never|\w+n't|\w+ly))*`;

const wordings = [
  `${withholding}${qualifiers} \\x60?(?:${errorPart}|${secret}|${knowledge})\\b(?! (?:handler|listener|dialog|banner|overlay))`,
  `(?<!\\bon )\\b${errorPart}${auxiliaries} (?:quot|echo|leak|expos|reveal|mask|redact|hidden|withheld|omitted|left out|(?<!-)sensitive|confidential)`,
  `\\b(?:it|this|${errorPart})${auxiliaries}(?: not|n't| never)${auxiliaries} (?:passed on|chained)\\b`,
  `\\b${errorPart}${auxiliaries}(?: not|n't| never)${auxiliaries} attached\\b`,
  `${negation} (?:pass it on|chain it)\\b`,
  `\\b${errorPart}\\b[^.]{0,80}${withholding} (?:it|them|that)\\b`,
  `\\b(?:quote|contain|include|hold|carr(?:y|ie)|print|leak|expose|reveal)s?\\b[^.]{0,40}\\b${secret}\\b`,
].map((wording) => new RegExp(wording, "i"));

/** Whether a text says that an error or its contents are withheld, as "do not leak the token" does. */
export function mentionsWithholding(text: string): boolean {
  return wordings.some((wording) => wording.test(text));
}
