#include "metaglot/formats/svg/reading/groups.hpp"

#include <algorithm>

#include "metaglot/formats/svg/reading/conditions.hpp"
#include "metaglot/formats/svg/reading/shapes.hpp"
#include "metaglot/formats/svg/reading/viewports.hpp"
#include "metaglot/ir/geometry/clips.hpp"
#include "metaglot/ir/geometry/path_operations.hpp"

namespace metaglot::svg::reading {
namespace {

bool is_container(Tag tag) {
    return tag == Tag::g || tag == Tag::a;
}

// The link that is all that a group draws, or null.
const Element* only_link_in(const Element& group) {
    const Element* link = nullptr;
    for (const Element& child : Children(group)) {
        if (is_graphic(child.tag) && (child.tag != Tag::a || std::exchange(link, &child) != nullptr)) {
            return nullptr;
        }
    }
    return group.tag == Tag::g && link != nullptr && !link->find(Name::id) ? link : nullptr;
}

// A `view` stands for the group around it, or else for the whole picture.
const Element* object_shown_by(const Element* target) {
    if (target == nullptr || target->tag != Tag::view) {
        return target;
    }
    return target->parent->tag == Tag::g && target->parent->find(Name::id) ? target->parent : nullptr;
}

// The link that the element's group gets, or null.
const Element* link_for(const Element& element, const State& state) {
    if (element.tag != Tag::a) {
        return state.is_copy ? nullptr : only_link_in(element);
    }
    const bool has_gone_to_parent = !state.is_copy && only_link_in(*element.parent) == &element;
    return has_gone_to_parent ? nullptr : &element;
}

bool has_name(const Scene& scene, const Element& element) {
    return (is_container(element.tag) && element.find(Name::id)) || element.find(Name::inkscape_groupmode) ||
           scene.link_targets.contains(&element);
}

ir::Member coordinates_of(const std::vector<ir::Point>& points) {
    ir::Member member{ir::DataType::coordinate};
    for (const ir::Point point : points) {
        member.numbers.insert(member.numbers.end(), {point.x, point.y});
    }
    return member;
}

class GroupDescriber {
public:
    GroupDescriber(Scene& scene, const Element& element, const State& state)
        : scene_(scene), element_(element), state_(state) {}

    void add_text(std::string_view name, std::string_view text) {
        if (!text.empty()) {
            add_texts(name, {std::string(text)});
        }
    }

    void add_names(bool is_layer) {
        std::string_view names = element_.find(Name::inkscape_label).value_or(element_[Name::data_name]);
        if (is_layer && names.empty()) {
            names = element_[Name::id];
        }
        add_text(is_layer ? "layername" : "name", names);
        add_text(is_layer ? "layerdesc" : "content",
                 is_layer || type() != "grobject" ? element_.content_of(Tag::desc) : "");
    }

    void add_link(const Element& link) {
        std::string address(link.address());
        if (const Element* target = scene_.tree.target_of(address); target != nullptr && target->tag == Tag::view) {
            const Element* object = object_shown_by(target);
            address = object != nullptr ? '#' + std::string((*object)[Name::id]) : "#pictseqno(1)";
        }
        if (!address.empty()) {
            add_texts("linkuri", {address, std::string(link[Name::xlink_title]), std::string(link[Name::target])});
        }
    }

    // A view before the content is the group's own; one after it only frames the content.
    void add_view() {
        for (const Element& child : Children(element_)) {
            if (is_graphic(child.tag)) {
                return;
            }
            if (const auto box = child.tag == Tag::view ? view_box_of(scene_, child) : std::nullopt) {
                const ir::Box view = box->transformed(scene_.root_to_page);
                attributes.push_back({"viewcontext", {{coordinates_of({view.low, view.high})}}});
                return;
            }
        }
    }

    // An invisible shape at the start of a group is there to be clicked on.
    void add_hotspot(const Element& holder) {
        constexpr double rectangle = 1;
        constexpr double polygon = 3;
        const std::vector<const Element*> children = rendered_children(holder);
        if (children.empty() || !is_shape(children.front()->tag)) {
            return;
        }
        const State own = scene_.enter(*children.front(), &holder == &element_ ? state_ : scene_.enter(holder, state_));
        const Properties& looks = own.properties;
        const bool is_unseen = looks.fill.kind == PaintKind::colour && looks.stroke.kind == PaintKind::none &&
                               looks.fill_opacity * looks.fill.colour.alpha * looks.opacity == 0;
        ir::Path area = is_unseen ? outline_of(scene_, *children.front(), own) : ir::Path();
        ir::transform(area, own.to_page);
        ir::Record region;
        for (const ir::Subpath& loop : ir::Flattener(scene_.canvas.nominal_width())(area)) {
            const std::optional<ir::Box> box = ir::rectangle_of({loop});
            region.members.push_back({ir::DataType::index, {box ? rectangle : polygon}});
            region.members.push_back(coordinates_of(box ? std::vector{box->low, box->high} : loop.points));
        }
        if (!region.members.empty()) {
            attributes.push_back({"region", std::move(region)});
        }
    }

    [[nodiscard]] std::string_view type() const {
        constexpr std::array<std::string_view, 5> types{"grobject", "layer", "para", "subpara", "grnode"};
        if (element_[Name::inkscape_groupmode] == "layer") {
            return "layer";
        }
        const auto* given = std::find(types.begin(), types.end(), element_[Name::data_type]);
        return given != types.end() ? *given : types.front();
    }

    std::vector<ir::GroupAttribute> attributes;

private:
    void add_texts(std::string_view name, std::vector<ir::Bytes> texts) {
        attributes.push_back(
            {std::string(name), {{{.type = ir::DataType::fixed_string, .strings = std::move(texts)}}}});
    }

    Scene& scene_;
    const Element& element_;
    const State& state_;
};

}  // namespace

void find_link_targets(Scene& scene) {
    for (const Element* link : scene.tree.links) {
        if (const Element* target = object_shown_by(scene.tree.target_of(link->address()))) {
            scene.link_targets.insert(target);
        }
    }
}

bool open_group(Scene& scene, const Element& element, const State& outer, State& state) {
    const Properties& own = state.properties;
    state.is_undisplayed = state.is_undisplayed || (!own.is_displayed && is_container(element.tag));
    const bool is_hidden = state.is_undisplayed || !own.is_visible;
    const bool changes_visibility = is_hidden != outer.is_in_hidden_group && (is_container(element.tag) || !is_hidden);
    const Element* link = link_for(element, state);
    const bool is_named = !state.is_copy && has_name(scene, element);
    if (!changes_visibility && link == nullptr && !is_named && element.child(Tag::title) == nullptr) {
        return false;
    }

    GroupDescriber group(scene, element, state);
    group.add_names(group.type() == "layer");
    group.add_text("screentip", element.content_of(Tag::title));
    if (changes_visibility) {
        group.add_text("visibility", is_hidden ? "off" : "on");
        state.is_in_hidden_group = is_hidden;
    }
    if (own.is_interactive != outer.properties.is_interactive) {
        group.add_text("interactivity", own.is_interactive ? "on" : "off");
    }
    if (link != nullptr) {
        group.add_link(*link);
    }
    if (!state.is_copy && is_container(element.tag)) {
        group.add_view();
        group.add_hotspot(link != nullptr ? *link : element);
    }
    const std::string id =
        state.is_copy || element[Name::id].empty() ? scene.unused_id() : std::string(element[Name::id]);
    scene.canvas.put(ir::BeginGroup{id, std::string(group.type())}, element.origin());
    for (ir::GroupAttribute& attribute : group.attributes) {
        scene.canvas.put(std::move(attribute), element.origin());
    }
    return true;
}

}  // namespace metaglot::svg::reading
