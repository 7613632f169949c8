// The options that several commands take.
#pragma once

#include "metaglot/cli/command.hpp"
#include "metaglot/pipeline/overwriting.hpp"

namespace metaglot::cli {

/// The options for reading input, and the resource limits. Every command takes them.
po::options_description input_options();

/// Declares the options that supply what a PIC file or a PHIGS archive needs in order to be drawn, such as --library.
void declare_profile_option(po::options_description& options);
void declare_source_options(po::options_description& options);

/// Declares the source options and the other options that control the passes.
void declare_drawing_options(po::options_description& options);

void declare_accept_option(po::options_description& options);

/// Returns a guard that protects `inputs` and any input files named by options.
OverwriteGuard guard_for(const Arguments& arguments, const std::vector<std::string>& inputs);

/// Throws `po::error` for a value that makes no sense.
Settings settings_from(const Arguments& arguments);

/// The value of an option that counts something; "4M" is 4 x 2^20. Throws `po::error` if it is not such a number.
std::uint64_t count_of(const Arguments& arguments, const std::string& option);

/// The value of an option that counts threads; by default, the cores that the process may use.
std::size_t core_count(const Arguments& arguments, const std::string& option);

}  // namespace metaglot::cli
