/** The number that a header's words declare to mean no data. */
export function statedNoData(text: string): number | undefined {
  const words =
    /(?:no[ _-]?(?:data|value)|(?:gap|fill|null|void|blank|dummy|missing|undefined|unknown)(?=[ _-]?value|\s*[:=])|sans valeur|valeur (?:manquante|inconnue|absente)|fehlwert|sin datos?)/;
  const stated = new RegExp(
    String.raw`${words.source}(?:[ _-]?(?:data|values?))*\s*(?:[:=,;]|is)?\s*([-+]?\d{1,20}(?:\.\d{0,20})?(?:e[-+]?\d+)?)`,
    "i",
  );
  const reversed =
    /([-+]?\d{1,20}(?:\.\d{0,20})?)\s*(?:=|means|marks|for|is)\s*(?:no[ _-]?(?:data|value)|missing|undefined)/i;
  const found = (stated.exec(text) ?? reversed.exec(text))?.[1];
  return found === undefined ? undefined : Number(found);
}
