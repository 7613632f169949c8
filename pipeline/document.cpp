#include "metaglot/pipeline/document.hpp"

#include <fmt/core.h>

#include <deque>

#include "metaglot/pipeline/io/gzip.hpp"

namespace metaglot {
namespace {

// Enough for the comments or padding that may come before the first element.
constexpr std::size_t usual_head = 4096;
constexpr std::size_t longest_head = std::size_t{1} << 20;

// The input with its wrappers taken off.
class Unwrapped {
public:
    Unwrapped(io::Replayable& bytes, const ir::Options& options, ir::Diagnostics& diagnostics) {
        add_layer(bytes.reader());
        is_gzipped_ = io::is_gzip(input().peek(usual_head));
        if (is_gzipped_) {
            add_layer(io::gunzip(input(), options.limits, diagnostics));
        }
    }

    ir::Input& input() { return inputs_.back(); }
    [[nodiscard]] bool is_gzipped() const { return is_gzipped_; }

private:
    void add_layer(std::unique_ptr<ir::ByteSource> source) {
        inputs_.emplace_back(*sources_.emplace_back(std::move(source)));
    }

    std::vector<std::unique_ptr<ir::ByteSource>> sources_;
    std::deque<ir::Input> inputs_;
    bool is_gzipped_ = false;
};

}  // namespace

Document::Document(const Source& source, const Settings& settings) : settings_(settings), bytes_(source) {
    for (const ir::Format& extra : settings.extra_formats) {
        registry_.add(extra);
    }
    ir::Diagnostics repeated_when_read;
    Unwrapped content(bytes_, settings.options, repeated_when_read);
    is_gzipped_ = content.is_gzipped();
    const ir::Format* detected = registry_.detect(content.input().peek(usual_head));
    if (detected == nullptr) {
        detected = registry_.detect(content.input().peek(longest_head));
    }
    format_ = settings.from.empty() ? detected : &registry_.named(settings.from);
    if (format_ == nullptr || content.input().peek(1).empty()) {
        throw ir::Error(ir::code::unknown_format, "this is not in any format that metaglot reads");
    }
    if (!format_->read) {
        throw ir::Error(ir::code::usage, fmt::format("{} can be written, but not read", format_->name));
    }
    if (detected != nullptr && detected != format_) {
        throw ir::Error(ir::code::unknown_format, fmt::format("this is {}, not {}", detected->name, format_->name));
    }
}

void Document::read(ir::Sink& sink, ir::Context& context) {
    Unwrapped content(bytes_, context.options, context.diagnostics);
    format_->read(content.input(), sink, context);
}

}  // namespace metaglot
