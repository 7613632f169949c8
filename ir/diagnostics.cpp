#include "metaglot/ir/diagnostics.hpp"

#include <algorithm>
#include <array>

namespace metaglot::ir {
namespace {

// Beyond this many entries, subjects fold together too: a report stays readable whatever the input.
constexpr std::size_t most_separate_entries = 200;

bool is_loss(Kind kind) {
    return kind == Kind::approximated || kind == Kind::dropped || kind == Kind::damaged;
}

}  // namespace

std::string_view name_of(Kind kind) {
    static constexpr std::array names{"note", "repaired", "approximated", "dropped", "damaged", "violation", "error"};
    return names.at(static_cast<std::size_t>(kind));
}

bool Diagnostic::is(const Code& other) const {
    return std::equal(code.begin(), code.end(), other.name.begin(), other.name.end(),
                      [](char shown, char declared) { return shown == (declared == '_' ? '-' : declared); });
}

Diagnostic make_diagnostic(const Code& code, std::string message) {
    Diagnostic diagnostic;
    diagnostic.code = code.name;
    std::replace(diagnostic.code.begin(), diagnostic.code.end(), '_', '-');
    diagnostic.kind = code.kind;
    diagnostic.message = std::move(message);
    return diagnostic;
}

Diagnostic make_diagnostic(const Code& code, const Origin& origin, std::string message) {
    Diagnostic diagnostic = make_diagnostic(code, std::move(message));
    diagnostic.element = origin.element;
    diagnostic.position = origin.position;
    return diagnostic;
}

void Diagnostics::report(const Code& code, const Origin& origin, std::string_view message, const Details& details) {
    if (locates_losses_ && is_loss(code.kind) &&
        (loss_offsets_.empty() || loss_offsets_.back() != origin.position.offset)) {
        loss_offsets_.push_back(origin.position.offset);
    }
    FoldKey key{code.name, origin.element, details.subject};
    if (entries_.size() < unfolded_) {
        std::get<std::string>(key) += std::to_string(origin.position.offset).append(message);
    } else if (entries_.size() >= most_separate_entries && !places_.contains(key)) {
        std::get<std::string>(key).clear();
    }
    const auto [place, is_new] = places_.try_emplace(std::move(key), entries_.size());
    if (is_new) {
        entries_.push_back(make_diagnostic(code, origin, std::string(message)));
        entries_.back().excerpt = details.excerpt;
        entries_.back().clause = details.clause;
    } else {
        ++entries_[place->second].count;
    }
    std::optional<double>& deviation = entries_[place->second].deviation;
    deviation = std::max(deviation, details.deviation);
}

void Diagnostics::add(Diagnostic diagnostic) {
    entries_.push_back(std::move(diagnostic));
}

void Diagnostics::clear() {
    entries_.clear();
    places_.clear();
    loss_offsets_.clear();
}

bool Diagnostics::has(Kind kind) const {
    return std::any_of(entries_.begin(), entries_.end(), [&](const Diagnostic& entry) { return entry.kind == kind; });
}

bool Diagnostics::has_loss() const {
    return std::any_of(entries_.begin(), entries_.end(), [](const Diagnostic& entry) { return is_loss(entry.kind); });
}

}  // namespace metaglot::ir
