// What to set so that each program takes a grid that has been registered.
import type { RegistrationSettings } from "@datumgrid/inspect";

export function settingLines({ proj, check, qgis, arcgis }: RegistrationSettings): string[] {
  return [
    "For PROJ 8.1 and later, and so for cs2cs, ogr2ogr, gdalwarp and pyproj:",
    `  ${proj}`,
    "The grid is chosen only where its accuracy is the best. This lists the operations that PROJ chooses from:",
    `  ${check}`,
    "",
    "For QGIS, add the same variable under Settings > Options > System > Environment, and restart.",
    ...(qgis
      ? [
          "To make the grid its default, close QGIS and add these lines to the section [Projections] of QGIS3.ini:",
          ...qgis.map((line) => `  ${line}`),
          "They hold only for these exact CRSs. For projected ones, run this again with --input-crs and --output-crs.",
        ]
      : []),
    "",
    ...(arcgis
      ? [
          "For ArcGIS, copy the grid to pedata\\ntv2\\custom, and run Create Custom Geographic Transformation with:",
          `  ${arcgis}`,
        ]
      : ["ArcGIS does not read this database. It takes a shift as an NTv2 file: register one to see how."]),
  ];
}
