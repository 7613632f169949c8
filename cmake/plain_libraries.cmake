# ISA-L and Clipper 6 ship no CMake packages. This defines Isal::Isal and Polyclipping::Polyclipping.
function(metaglot_find_plain_library name header library)
  if(NOT TARGET ${name}::${name})
    find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
    find_library(${name}_LIBRARY ${library} REQUIRED)
    add_library(${name}::${name} UNKNOWN IMPORTED)
    set_target_properties(${name}::${name} PROPERTIES IMPORTED_LOCATION "${${name}_LIBRARY}"
                                                      INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
  endif()
endfunction()

metaglot_find_plain_library(Isal isa-l/igzip_lib.h isal)
metaglot_find_plain_library(Polyclipping polyclipping/clipper.hpp polyclipping)
