#include "metaglot/pipeline/migrating/file_state.hpp"

#include <fmt/format.h>
#include <openssl/evp.h>
#include <sys/stat.h>

#include <array>
#include <memory>

#include "metaglot/pipeline/io/file.hpp"

namespace metaglot::migrating {
namespace {

class Sha256 {
public:
    Sha256() {
        // Fetched once: doing so takes a lock.
        static const std::unique_ptr<EVP_MD, decltype(&EVP_MD_free)> algorithm(EVP_MD_fetch(nullptr, "SHA256", nullptr),
                                                                               EVP_MD_free);
        if (!context_ || EVP_DigestInit_ex(context_.get(), algorithm.get(), nullptr) != 1) {
            throw std::runtime_error("OpenSSL offers no SHA-256");
        }
    }

    void add(std::string_view bytes) { EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()); }

    std::string finish() {
        std::array<unsigned char, 32> digest{};
        EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr);
        return fmt::format("{:02x}", fmt::join(digest, ""));
    }

private:
    std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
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
