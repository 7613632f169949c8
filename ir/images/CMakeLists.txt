metaglot_layer(
  images
  USES ir
  LIBRARIES JPEG::JPEG PkgConfig::Deflate PNG::PNG ZLIB::ZLIB
  SOURCES
    bitmap.cpp
    decoding.cpp
    encoding.cpp
    jpeg.cpp
    png.cpp
    png_encoder.cpp
    png_strip.cpp
)
metaglot_optimize_fully(metaglot_images)
