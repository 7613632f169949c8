#include "metaglot/pipeline/migrating/file_state.hpp"

// OpenSSL's newer interface would bring all its algorithms into the program, which then takes longer to start.
#define OPENSSL_API_COMPAT 10101
#include <fmt/format.h>
#include <openssl/sha.h>
#include <sys/stat.h>

#include <array>

#include "metaglot/pipeline/io/file.hpp"

namespace metaglot::migrating {
namespace {

class Sha256 {
public:
    Sha256() { SHA256_Init(&context_); }

    void add(std::string_view bytes) { SHA256_Update(&context_, bytes.data(), bytes.size()); }

    std::string finish() {
        std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
        SHA256_Final(digest.data(), &context_);
        return fmt::format("{:02x}", fmt::join(digest, ""));
    }

private:
    SHA256_CTX context_{};
};

}  // namespace

FileState measure(const std::filesystem::path& file, std::string name) {
    io::File input = io::File::open_to_read(file);
    FileState state{std::move(name)};
    Sha256 hash;
    std::array<char, 16384> buffer{};
    for (std::size_t count = input.read(buffer); count > 0; count = input.read(buffer)) {
        hash.add({buffer.data(), count});
        state.size += count;
    }
    state.sha256 = hash.finish();
    return state;
}

std::string sha256_of(std::string_view bytes) {
    Sha256 hash;
    hash.add(bytes);
    return hash.finish();
}

// The time of the last change of status cannot be set back, as that of the last modification can.
std::optional<Stamp> stamp_of(const std::string& file) {
    struct stat status {};
    if (::stat(file.c_str(), &status) != 0) {
        return std::nullopt;
    }
    return Stamp{static_cast<std::uint64_t>(status.st_size),
                 fmt::format("{}.{:09}", status.st_ctim.tv_sec, status.st_ctim.tv_nsec)};
}

}  // namespace metaglot::migrating
