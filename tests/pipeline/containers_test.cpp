// Binary CGM as tapes, Fortran, VMS and the Macintosh left it.
#include "metaglot/tests/support/containers.hpp"

#include "metaglot/tests/support/checks.hpp"

namespace metaglot::test {
BOOST_AUTO_TEST_SUITE(containers_suite)

// One picture with lines of 10 bytes each.
std::string drawing_of_lines(std::size_t lines) {
    return binary_metafile("0062 0170 0080 " + repeated("4028 0001 0002 0003 0004 ", lines) + "00a0");
}

BOOST_AUTO_TEST_CASE(each_container_is_taken_off_and_named) {
    const std::string plain = corpus("flanged-bearing.cgm");
    // Some of these lengths read as a no-op, or as BEGIN METAFILE.
    for (const std::size_t record_size : {1U, 32U, 40U, 81U, 512U, 32767U}) {
        for (const auto& [name, bytes] : in_each_container(plain, record_size)) {
            BOOST_TEST_INFO_SCOPE(name + ", " + std::to_string(record_size));
            const MemoryConversion result = conversion(bytes, "cgm");
            check_equal(result.status, Status::done);
            check(result.outputs.at(0) == plain);
            check_contains(diagnostic_of(result, "unwrapped").message, name);
        }
    }
}

BOOST_AUTO_TEST_CASE(records_worked_out_by_hand) {
    const std::string plain = from_hex("0022 0141 0040");
    for (const char* records : {"00000004 00220141 00000004 00000002 0040 00000002",
                                "04000000 00220141 04000000 02000000 0040 02000000 0000000000",
                                "0300 002201ff 0300 410040ff", "2200 4101 4000"}) {
        check(converted(from_hex(records), "cgm") == plain);
    }
    const std::string first_block = from_hex("0400 00220141 ffff") + std::string(504, 'x');
    check(converted(first_block + from_hex("0200 0040"), "cgm") == plain);
}

BOOST_AUTO_TEST_CASE(lengths_that_can_be_read_in_two_ways) {
    const std::string plain = drawing_of_lines(7000);
    // In the other byte order, 65536 is 256. As a VMS length, 8192 is the header of BEGIN METAFILE.
    for (const std::string& wrapped : {in_fortran_records(plain, 65536, Endian::big),
                                       in_fortran_records(plain, 65536, Endian::little), in_vms_records(plain, 8192)}) {
        check(converted(wrapped, "cgm") == plain);
    }
    // Each no-op here is also the start of a record.
    for (const char* no_op : {"0000", "0002 0000", "0002 1234"}) {
        const std::string padded = from_hex(no_op) + drawing_of_lines(100);
        check_equal(codes_of(conversion(padded, "cgm")), "");
        for (const std::size_t record_size : {512U, 4096U}) {
            for (const auto& [name, bytes] : in_each_container(padded, record_size)) {
                BOOST_TEST_INFO_SCOPE(name + ", " + no_op);
                check(converted(bytes, "cgm") == padded);
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(macbinary_may_hold_text) {
    const std::string text = corpus("flanged-bearing.cgmt");
    check(converted(in_macbinary(text), "cgm") == converted(text, "cgm"));
}

BOOST_AUTO_TEST_CASE(a_truncated_container_gives_what_it_has) {
    for (const auto& [name, bytes] : in_each_container(drawing_of_lines(300), 4000)) {
        BOOST_TEST_INFO_SCOPE(name);
        const MemoryConversion result = conversion(bytes.substr(0, 1200), "cgm-text");
        check_equal(result.status, Status::found);
        check_contains(codes_of(result), "truncated");
        check(occurrences(result.outputs.at(0), "LINE (1,2) (3,4)") >= 95);
    }
}

BOOST_AUTO_TEST_CASE(a_damaged_length_is_reported_with_its_place) {
    const std::string plain = drawing_of_lines(30);
    std::string fortran = in_fortran_records(plain, 100, Endian::big);
    fortran[2 * 108 - 1] = 99;
    const MemoryConversion result = conversion(fortran, "cgm");
    check_equal(diagnostic_of(result, "malformed-element").element, "Fortran record");
    check_equal(diagnostic_of(result, "malformed-element").position.value().offset, 108);
    check(result.outputs.at(0) == plain);

    std::string vms = in_vms_records(plain, 100);
    vms[103] = '\x90';
    check_contains(diagnostic_of(conversion(vms, "cgm"), "malformed-element").message, "more than VMS allows");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace metaglot::test
