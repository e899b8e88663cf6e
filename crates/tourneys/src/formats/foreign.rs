//! The extensions of formats that are not written here.
//!
//! A name such as `tour.out` or `run.3` promises nothing, and gets text. One of these would get text too, which the
//! program that opens such files would call broken.

const EXTENSIONS: &[&str] = &[
    // Pictures
    "ai ani apng avif bmp cdr cgm cr2 cur dds dib djvu dng emf eps epsf exr fig fits hdr heic heif icns ico j2k jfif \
     jp2 jpe jpeg jpg jxl kra odg ora pam pbm pcx pgm pict pnm ppm ps psd qoi svgz tga tif tiff webp wmf xbm xcf xpm",
    // Films and sound
    "3gp aac aif aiff avi flac flv m2ts m4a m4v mid midi mkv mng mov mp3 mp4 mpeg mpg ogg ogv opus swf wav webm wma wmv",
    // Plotters, cutters, sewing machines and solid models
    "3ds 3mf amf blend cnc dae dst dwg dxf fbx gbr gco gcode glb gltf hpg hpgl iges igs jef lbrn lbrn2 nc ngc obj pes \
     plt ply scad skp step stl stp studio3 usdz vp3 wrl x3d",
    // Documents and spreadsheets
    "doc docm docx epub mobi numbers odp ods odt oxps pages pps ppt pptx rtf tex tikz vsd vsdx xhtml xls xlsb xlsm xlsx xps",
    // Data for other programs
    "arrow avro bson cbor db feather geojson gexf gml gpx graphml h5 hdf5 ipynb kml kmz mat msgpack npy npz parquet pgn \
     pickle pkl rdata rds sgf sqlite sqlite3 toml xml yaml yml",
    // Archives and programs
    "7z br bz2 dll dmg exe gz iso jar lz4 lzma rar tar tgz wasm xz zip zst",
];

/// The extension is in small letters.
pub(super) fn is_foreign(extension: &str) -> bool {
    EXTENSIONS.iter().flat_map(|group| group.split(' ')).any(|known| known == extension)
}
