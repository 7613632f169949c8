// What is needed to make links lead from one converted file into another.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "metaglot/ir/diagnostics.hpp"

namespace metaglot::ir {

/// What a link can call an object.
struct ObjectLabels {
    std::string id;
    std::vector<std::string> names;
    bool operator==(const ObjectLabels&) const = default;
};

/// The fragments, without `#`, that lead into one picture of a written file.
struct Anchors {
    struct Object {
        std::string zoomed;    ///< Fills the window with the object.
        std::string in_place;  ///< Shows the whole picture.
    };

    std::string picture;
    std::vector<Object> objects = {};
    bool highlights = false;  ///< A viewer highlights the object.
};

/// How a format's files are linked into.
struct LinkScheme {
    /// `objects` are all those of a picture, in order. `page` counts the pictures of the file, from 1.
    Anchors (*anchors)(const std::vector<ObjectLabels>& objects, std::size_t page);
};

/// Knows the other files of a migration.
class LinkResolver {
public:
    LinkResolver() = default;
    LinkResolver(const LinkResolver&) = delete;
    LinkResolver& operator=(const LinkResolver&) = delete;
    virtual ~LinkResolver() = default;

    /// The address to write for one that the back end cannot follow itself. `picture` counts those that have been
    /// written before the one with the link. Returns nothing for a link to nothing in the drawing itself, and reports
    /// any other that leads nowhere.
    virtual std::optional<std::string> resolve(const std::string& address, std::size_t picture, const Origin& origin,
                                               Diagnostics& diagnostics) = 0;
};

}  // namespace metaglot::ir
