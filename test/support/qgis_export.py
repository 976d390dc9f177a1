"""Does in QGIS what the guide says: gives a layer a CRS, and exports it in another. Prints its one point.

Arguments: the folder of a QGIS profile, the layer, its CRS as WKT or as a code, and the target's code.
"""
import json
import os
import sys

from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QCoreApplication, QSettings

profile, path, source, target = sys.argv[1:]
# The desktop program keeps its settings in PROFILE/QGIS/QGIS3.ini.
QCoreApplication.setOrganizationName("QGIS")
QCoreApplication.setApplicationName("QGIS3")
QSettings.setDefaultFormat(QSettings.IniFormat)
QSettings.setPath(QSettings.IniFormat, QSettings.UserScope, profile)
application = QgsApplication([], False, profile)
application.initQgis()
application.createDatabase()

if source.startswith("EPSG:"):
    crs = QgsCoordinateReferenceSystem(source)
else:
    # Settings > Custom Projections
    number = application.coordinateReferenceSystemRegistry().addUserCrs(QgsCoordinateReferenceSystem.fromWkt(source), "Mine")
    crs = QgsCoordinateReferenceSystem(f"USER:{number}")
layer = QgsVectorLayer(path, "layer", "ogr")
layer.setCrs(crs)

# A new project takes its operations from the settings.
project = QgsProject.instance()
project.clear()
context = project.transformContext()
options = QgsVectorFileWriter.SaveVectorOptions()
options.ct = QgsCoordinateTransform(layer.crs(), QgsCoordinateReferenceSystem(target), context)
exported = os.path.join(profile, "exported.gpkg")
QgsVectorFileWriter.writeAsVectorFormatV3(layer, exported, context, options)
point = next(QgsVectorLayer(exported, "exported", "ogr").getFeatures()).geometry().asPoint()
print(json.dumps([point.x(), point.y(), 0]), flush=True)
# QGIS may crash while Python takes it apart.
os._exit(0)
