// Writes encoded elements in sequence, to the file or into METAFILE DEFAULTS REPLACEMENT.
#pragma once

#include <optional>
#include <string_view>

#include "metaglot/formats/cgm/notes.hpp"
#include "metaglot/ir/output.hpp"
#include "metaglot/ir/support/bytes.hpp"

namespace metaglot::cgm::binary {

/// A missing pad byte or stray filler is harmless only at the end of a sequence. If an edit has put an element after
/// either, the stream adds the pad byte and drops the filler.
class ElementStream {
public:
    explicit ElementStream(ir::Output& output) : file_(output) {}

    /// Returns the offset at which the element starts.
    std::uint64_t element(const ir::ElementCode& code, std::string_view parameters, const Framing& framing);
    void filler(std::string_view bytes);
    void begin_defaults(const Framing& framing);
    void end_defaults();
    void finish();

    /// Whether the next element goes straight to the file, with nothing before it.
    [[nodiscard]] bool is_settled() const { return !defaults_ && !owes_pad_ && held_filler_.empty(); }
    [[nodiscard]] bool has_dropped_filler() const { return has_dropped_filler_; }

private:
    struct Defaults {
        explicit Defaults(Framing noted) : framing(std::move(noted)) {}

        Framing framing;
        ir::MemorySink content;
        ir::Output output{content};
    };

    ir::Output& current() { return defaults_ ? defaults_->output : file_; }
    void settle(bool element_follows);

    ir::Output& file_;
    std::optional<Defaults> defaults_;
    ir::Bytes held_filler_;
    bool owes_pad_ = false;
    bool has_dropped_filler_ = false;
};

}  // namespace metaglot::cgm::binary
