// What to set so that each program uses a grid that has been registered.
import type { RegistrationSettings } from "@datumgrid/inspect";

export function settingLines({ proj, check, qgis, arcgis }: RegistrationSettings): string[] {
  return [
    "For PROJ 8.1 and later, and so for cs2cs, ogr2ogr, gdalwarp and pyproj:",
    `  ${proj}`,
    "PROJ uses your grid only if no other operation states a better accuracy. This command lists the operations that PROJ chooses from:",
    `  ${check}`,
    "",
    "For QGIS, add the same variable under Settings > Options > System > Environment, and restart.",
    ...(qgis
      ? [
          "To make the grid the default in QGIS, close QGIS and add these lines to the section [Projections] of QGIS3.ini:",
          ...qgis.map((line) => `  ${line}`),
          "These lines are valid only for these exact CRSs. Any other pair of CRSs needs its own lines, which --input-crs and --output-crs give.",
        ]
      : []),
    "",
    ...(arcgis
      ? [
          "For ArcGIS, copy the grid to pedata\\ntv2\\custom, and run Create Custom Geographic Transformation with:",
          `  ${arcgis}`,
        ]
      : [
          "ArcGIS does not read this database. It needs a horizontal shift as an NTv2 file: register an NTv2 file to see the instructions.",
        ]),
  ];
}
