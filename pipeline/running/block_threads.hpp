// Converts blocks of the input on several threads, and joins their outputs in order.
#pragma once

#include <cstdint>

#include "metaglot/ir/output.hpp"
#include "metaglot/ir/support/blocks.hpp"
#include "metaglot/pipeline/job.hpp"
#include "metaglot/pipeline/running/look_ahead.hpp"

namespace metaglot {

/// Where the blocks lie does not depend on the number of threads, so neither does anything that the job does.
class BlockThreads final : public ir::BlockConverter {
public:
    struct Job {
        const ir::Sink& writer;
        ir::Output& output;
        const ir::Context& context;
        const LookAhead& look_ahead;
        const Settings& settings;
    };

    explicit BlockThreads(const Job& job);

    std::uint64_t convert(ir::Input& input, const ir::BlockReader& reader) override;

private:
    Job job_;
    std::size_t threads_;
    std::uint64_t pause_;  // How many bytes are read in the usual way, after a block was given up.
};

}  // namespace metaglot
