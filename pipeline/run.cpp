#include "metaglot/pipeline/run.hpp"

#include <new>

namespace metaglot {
namespace {

// Every lesson only ever widens or adds something, so a few runs suffice. This bound is for a stage with a bug.
constexpr int most_runs = 32;

}  // namespace

void run_until_settled(const Document& document, ir::Diagnostics& diagnostics,
                       const std::function<void(ir::Context&)>& attempt) {
    ir::Hindsight hindsight;
    for (int run = 0; run < most_runs; ++run) {
        diagnostics.clear();
        ir::Context context{document.settings().options, diagnostics, hindsight, document.format().is_text};
        attempt(context);
        if (!hindsight.take_request()) {
            return;
        }
    }
    throw ir::Error(ir::code::internal_error, "the conversion does not settle");
}

Outcome guarded(const std::function<Status(ir::Diagnostics&)>& job) {
    ir::Diagnostics diagnostics;
    Status status = Status::failed;
    try {
        status = job(diagnostics);
    } catch (const ir::Error& error) {
        diagnostics.add(error.diagnostic());
    } catch (const std::bad_alloc&) {
        diagnostics.add(ir::make_diagnostic(ir::code::limit_exceeded, "there is not enough memory for this input"));
    } catch (const std::exception& fault) {
        diagnostics.add(ir::make_diagnostic(ir::code::internal_error, fault.what()));
    }
    if (status == Status::done && diagnostics.has(ir::Kind::damaged)) {
        status = Status::found;
    }
    return {status, diagnostics.entries()};
}

}  // namespace metaglot
