// Holds the marks of a drawing in little more memory than their points take.
#pragma once

#include <cstdint>
#include <deque>

#include "metaglot/pipeline/comparing/alignment.hpp"
#include "metaglot/pipeline/comparing/mark.hpp"

namespace metaglot::comparing {

class MarkList {
public:
    void push_back(const Mark& mark);
    void clear();

    [[nodiscard]] std::size_t size() const { return entries_.size(); }
    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] Mark operator[](std::size_t index) const;
    /// The same, into the memory of another mark.
    void unpack(std::size_t index, Mark& mark) const;

private:
    struct Entry {
        std::size_t first_chain = 0;
        std::uint32_t look = 0;
        std::uint32_t origin = 0;
    };

    std::uint32_t share_look(const Mark& mark);

    std::deque<Entry> entries_;
    std::deque<Mark> looks_;  // Marks without their chains. Neighbours mostly have the same.
    std::deque<ir::Origin> origins_;
    std::deque<std::size_t> chain_starts_{0};  // In `points_`. The last is where the next chain will start.
    std::deque<ir::Point> points_;
};

/// Some consecutive marks of a list.
class MarkRange {
public:
    MarkRange(const MarkList& list, Span span) : list_(&list), span_(span) {}

    [[nodiscard]] std::size_t size() const { return span_.size(); }
    [[nodiscard]] bool empty() const { return size() == 0; }
    [[nodiscard]] Mark operator[](std::size_t index) const { return (*list_)[span_.begin + index]; }
    [[nodiscard]] MarkRange first(std::size_t count) const { return {*list_, {span_.begin, span_.begin + count}}; }
    [[nodiscard]] MarkRange after(std::size_t count) const { return {*list_, {span_.begin + count, span_.end}}; }

    /// The number of marks before the first that fails the test.
    template <typename Test>
    [[nodiscard]] std::size_t count_while(Test test) const {
        std::size_t count = 0;
        while (count < size() && test((*this)[count])) {
            ++count;
        }
        return count;
    }

private:
    const MarkList* list_;
    Span span_;
};

}  // namespace metaglot::comparing
