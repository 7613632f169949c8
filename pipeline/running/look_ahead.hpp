// The driver's side of `ir::Forecast`: it alone knows whether a run will be kept.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <set>
#include <string>

#include "metaglot/ir/forecast.hpp"
#include "metaglot/ir/stage.hpp"

namespace metaglot {

class LookAhead final : public ir::Forecasts {
public:
    using StageMaker = std::function<std::unique_ptr<ir::Sink>()>;

    /// Ends a run before its input does. The driver catches it, and starts the next.
    class RunAbandoned : public std::exception {};

    void start_run() {
        revisions = 0;
        ++runs_;
    }
    [[nodiscard]] std::size_t revision_count() const { return revisions; }
    /// Whether some stage of this run has acted on a wrong forecast.
    [[nodiscard]] bool is_outdated() const { return revisions > 0; }
    /// Call near the start of a long input. An outdated first run is given up there, since its output is of no use.
    void abandon_false_start() const {
        if (runs_ == 1 && is_outdated()) {
            throw RunAbandoned();
        }
    }

    /// Makes a stage. If it has a survey that has not been taken yet, the first nodes are held back for that.
    std::unique_ptr<ir::Sink> make_stage(const std::string& name, const ir::SurveyMaker& survey, const StageMaker& make,
                                         const ir::Context& context);

    /// The same for a back end. One without forecasts has nothing to learn from an outdated run, and is spared it.
    std::unique_ptr<ir::Sink> make_back_end(const ir::SurveyMaker& survey, StageMaker make, const ir::Context& context);

private:
    class SurveyedStage;

    std::set<std::string> surveyed_;  // The names of stages.
    std::size_t runs_ = 0;
};

}  // namespace metaglot
