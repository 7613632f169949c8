// Whether the precisions that clear text declares hold its values. In binary they cannot fail to.
#include <fmt/core.h>

#include "metaglot/formats/cgm/binary/widening.hpp"
#include "metaglot/formats/cgm/binary/writer.hpp"
#include "metaglot/formats/cgm/element_table.hpp"
#include "metaglot/ir/bytes.hpp"
#include "metaglot/ir/text_form.hpp"
#include "metaglot/pipeline/validating/rules.hpp"

namespace metaglot::validating {
namespace {

// The binary writer knows best what a precision holds, so the stream is written, and the bytes thrown away.
class CgmPrecisionRules final : public ir::Pass {
public:
    CgmPrecisionRules(ir::Sink& next, ir::Context& context)
        : Pass(next, context),
          trial_{context.options, ignored_, hindsight_, true, context.source, context.source},
          writer_(cgm::binary::make_writer(output_, trial_)) {}

    void put(ir::Node& node) override {
        if (context().source_is_text) {
            writer_->put(node);
        }
    }

    void finish() override {
        writer_->finish();
        for (const auto& [attribute, need] : cgm::binary::Widening::needs_in(hindsight_)) {
            report(ir::code::beyond_precision, need.origin,
                   fmt::format("{} does not hold {}", cgm::find_element(ir::Node(need.declaration))->name,
                               ir::decimal(need.value)));
        }
    }

private:
    class Nowhere final : public ir::ByteSink {
        void write(std::string_view /*bytes*/) override {}
        void overwrite(std::uint64_t /*offset*/, std::string_view /*bytes*/) override {}
        void next_file() override {}
    };

    Nowhere nowhere_;
    ir::Output output_{nowhere_};
    ir::Diagnostics ignored_;
    ir::Hindsight hindsight_;
    ir::Context trial_;
    std::unique_ptr<ir::Sink> writer_;
};

}  // namespace

ir::PassDefinition cgm_precision_rules() {
    return ir::define_pass<CgmPrecisionRules>("cgm-precisions");
}

}  // namespace metaglot::validating
