#include "metaglot/ir/fields.hpp"

#include "metaglot/ir/reflection.hpp"

namespace metaglot::ir {
namespace {

class FieldWalk {
public:
    explicit FieldWalk(FieldVisitor& visitor) : visitor_(visitor) {}

    template <typename Struct>
    void fields(const Struct& object) {
        for_each_field(object, [this](std::string_view name, const auto& member) {
            visitor_.field(name);
            this->value(member);
        });
    }

    void fields(const Set& change) {
        visitor_.field(name_of(change.attribute));
        value(change.value);
    }

private:
    using Compound = FieldVisitor::Compound;

    template <typename Value>
    void value(const Value& item) {
        if constexpr (std::is_enum_v<Value>) {
            enumerator(boost::describe::enum_to_string(item, nullptr), static_cast<Integer>(item));
        } else if constexpr (std::is_integral_v<Value>) {
            visitor_.integer(static_cast<Integer>(item));
        } else {
            visitor_.open(Compound::structure);
            fields(item);
            visitor_.close(Compound::structure);
        }
    }

    template <typename Item>
    void value(const std::vector<Item>& items) {
        sequence(Compound::list, items);
    }

    template <typename Item, std::size_t size>
    void value(const std::array<Item, size>& items) {
        sequence(Compound::tuple, items);
    }

    template <typename... Alternatives>
    void value(const std::variant<Alternatives...>& choice) {
        std::visit([this](const auto& item) { this->value(item); }, choice);
    }

    void value(bool truth) { visitor_.word(truth ? "true" : "false"); }
    void value(double number) { visitor_.real(number); }
    void value(const std::string& text) { visitor_.bytes(text); }
    void value(const Point& point) { value(std::array{point.x, point.y}); }

    void value(const Colour& colour) {
        visitor_.open(Compound::tuple);
        value(colour.form);
        for (std::size_t component = 0; component < component_count(colour.form); ++component) {
            value(colour.components.at(component));
        }
        visitor_.close(Compound::tuple);
    }

    template <typename Items>
    void sequence(Compound compound, const Items& items) {
        visitor_.open(compound);
        for (const auto& item : items) {
            value(item);
        }
        visitor_.close(compound);
    }

    void enumerator(const char* name, Integer number) {
        if (name != nullptr) {
            visitor_.word(name);
        } else {
            visitor_.integer(number);
        }
    }

    FieldVisitor& visitor_;
};

}  // namespace

std::string_view type_name(const Node& node) {
    return std::visit([](const auto& content) { return type_name(content); }, node.value);
}

void visit_fields(const Node& node, FieldVisitor& visitor) {
    FieldWalk walk(visitor);
    std::visit([&](const auto& content) { walk.fields(content); }, node.value);
}

std::string_view name_of(Bracket bracket) {
    return boost::describe::enum_to_string(bracket, "bracket");
}

}  // namespace metaglot::ir
