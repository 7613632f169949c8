// The two encodings of the Computer Graphics Metafile.
#pragma once

#include "metaglot/ir/format.hpp"

namespace metaglot::cgm {

/// ISO/IEC 8632-3.
ir::Format binary_format();

/// ISO/IEC 8632-4.
ir::Format text_format();

}  // namespace metaglot::cgm
