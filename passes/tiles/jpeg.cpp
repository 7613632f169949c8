#include <array>
#include <csetjmp>
#include <cstdio>
#include <vector>

#include "metaglot/passes/tiles/codecs.hpp"

// After <cstdio>, which it needs and does not include.
#include <jpeglib.h>

namespace metaglot::passes::tiles {
namespace {

// libjpeg reports failure by a long jump. Each call into it is made from `attempt`, where no destructor is pending.
class JpegReader {
public:
    JpegReader() {
        info.err = jpeg_std_error(&errors_);
        info.client_data = this;
        errors_.output_message = [](j_common_ptr common) {
            common->err->format_message(common, static_cast<JpegReader*>(common->client_data)->message.data());
        };
        errors_.error_exit = [](j_common_ptr common) {
            common->err->output_message(common);
            std::longjmp(static_cast<JpegReader*>(common->client_data)->escape_, 1);
        };
        jpeg_create_decompress(&info);
    }
    JpegReader(const JpegReader&) = delete;
    JpegReader& operator=(const JpegReader&) = delete;
    ~JpegReader() { jpeg_destroy_decompress(&info); }

    template <typename Calls>
    bool attempt(const Calls& calls) {
        if (setjmp(escape_) != 0) {
            return false;
        }
        calls();
        return true;
    }

    jpeg_decompress_struct info{};
    std::array<char, JMSG_LENGTH_MAX> message{};

private:
    jpeg_error_mgr errors_{};
    std::jmp_buf escape_{};
};

// Adobe's CMYK is stored inverted.
ir::Cell cell_from(const JSAMPLE* samples, bool is_cmyk) {
    const unsigned light = is_cmyk ? samples[3] : 255;
    return {samples[0] * light / 255, samples[1] * light / 255, samples[2] * light / 255, 255};
}

}  // namespace

DecodedTile decode_jpeg(std::string_view data, const TileRequest& request) {
    JpegReader reader;
    jpeg_decompress_struct& info = reader.info;
    if (!reader.attempt([&] {
            jpeg_mem_src(&info, reinterpret_cast<const unsigned char*>(data.data()), data.size());
            jpeg_read_header(&info, TRUE);
        })) {
        return {{}, reader.message.data()};
    }
    ir::enforce(request.limits, ir::Limit::cells, ir::saturating_product(info.image_width, info.image_height),
                request.origin);
    const bool is_cmyk = info.num_components == 4;
    const std::size_t samples = is_cmyk ? 4 : 3;
    info.out_color_space = is_cmyk ? JCS_CMYK : JCS_RGB;
    ir::Cells cells{info.image_width, 0, ir::ColourForm::rgb, 8, {}};
    std::vector<JSAMPLE> row(info.image_width * samples);
    JSAMPROW start = row.data();
    bool healthy = reader.attempt([&] { jpeg_start_decompress(&info); });
    // Once the data has run out, libjpeg would make up the remaining rows.
    while (healthy && cells.rows < info.image_height && (reader.message[0] == 0 || info.src->bytes_in_buffer > 2)) {
        healthy = reader.attempt([&] { jpeg_read_scanlines(&info, &start, 1); });
        for (std::size_t column = 0; column < info.image_width; ++column) {
            ir::append(cells, cell_from(&row[column * samples], is_cmyk));
        }
        ++cells.rows;
    }
    return {std::move(cells), reader.message.data()};
}

}  // namespace metaglot::passes::tiles
