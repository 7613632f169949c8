// Passes that change nothing, and report each rule that the stream breaks.
#pragma once

#include "metaglot/ir/node.hpp"
#include "metaglot/ir/pass.hpp"

namespace metaglot::validating {

class Rules : public ir::Pass {
public:
    using Pass::Pass;

    void put(ir::Node& node) final {
        origin_ = node.origin;
        check(node);
        emit(node);
    }

protected:
    virtual void check(const ir::Node& node) = 0;

    /// Reports the node that is being checked, unless the rule holds. The clause is empty if its text is not at hand.
    void require(bool holds, const ir::Code& rule, std::string_view message, std::string_view clause = {}) {
        if (!holds) {
            report(rule, origin_, message, {.clause = std::string(clause)});
        }
    }

private:
    ir::Origin origin_;
};

ir::PassDefinition cgm_order_rules();
ir::PassDefinition cgm_value_rules();
ir::PassDefinition cgm_reference_rules();
ir::PassDefinition cgm_precision_rules();
ir::PassDefinition phigs_rules();
ir::PassDefinition pic_rules();

}  // namespace metaglot::validating
