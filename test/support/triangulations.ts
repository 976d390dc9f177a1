// A made-up triangulation in PROJ's JSON: a square of one degree in four triangles around its middle.

export const triangulationFile = (changes = {}) => ({
  file_type: "triangulation_file",
  format_version: "1.0",
  name: "Synthetic",
  license: "No rights reserved",
  input_crs: "EPSG:4314",
  output_crs: "EPSG:4258",
  transformed_components: ["horizontal"],
  vertices_columns: ["source_x", "source_y", "target_x", "target_y"],
  triangles_columns: ["idx_vertex1", "idx_vertex2", "idx_vertex3"],
  vertices: [
    [10, 50, 10.001, 50.002],
    [11, 50, 11.00101, 50.002],
    [11, 51, 11.001, 51.00201],
    [10, 51, 10.00099, 51.002],
    [10.5, 50.5, 10.501005, 50.501995],
  ],
  triangles: [
    [0, 1, 4],
    [1, 2, 4],
    [2, 3, 4],
    [3, 0, 4],
  ],
  ...changes,
});
