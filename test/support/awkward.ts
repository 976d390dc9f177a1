/** Names of folders that each shell would like to read as something else. Windows allows them all. */
export const AWKWARD_FOLDERS = [
  "my grids",
  "O'Neil ’s",
  "100%",
  "%PATH% and %OS%",
  "R&D ^1 (old)",
  "a&b",
  "$HOME `x` !OS!",
  "Größe 測量",
];

/** And other words. */
export const AWKWARD_WORDS = [
  ...AWKWARD_FOLDERS,
  ...AWKWARD_FOLDERS.map((folder) => `+proj=hgridshift +grids="C:\\${folder}\\a.gsb" +inv`),
  ...[
    "",
    "%",
    "%%",
    '"',
    'a"b & c',
    "a|b>c<d",
    "C:\\my grids\\",
    "C:\\a\\%OS%",
    "5,52",
    "-o.x",
    "--a.b=1",
    "@x",
    "#1",
    "*",
  ],
  'PROJCRS["a & b",ID["EPSG",1]]',
];
