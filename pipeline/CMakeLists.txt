metaglot_layer(
  pipeline
  USES ir fonts geometry images io text formats companions passes
  LIBRARIES Imported::CRYPTO Threads::Threads ZLIB::ZLIB nlohmann_json::nlohmann_json
  SOURCES
    compare.cpp
    contents.cpp
    convert.cpp
    dump.cpp
    info.cpp
    job.cpp
    json.cpp
    nodes.cpp
    options.cpp
    validate.cpp
    verify.cpp
    comparing/alignment.cpp
    comparing/centre_lines.cpp
    comparing/comparer.cpp
    comparing/elements.cpp
    comparing/folders.cpp
    comparing/link_matcher.cpp
    comparing/map_pages.cpp
    comparing/mark_comparison.cpp
    comparing/mark_list.cpp
    comparing/marks.cpp
    comparing/object_comparison.cpp
    comparing/object_pairs.cpp
    comparing/objects.cpp
    comparing/overlay.cpp
    comparing/page.cpp
    comparing/pieces.cpp
    comparing/reported_losses.cpp
    comparing/segment_index.cpp
    comparing/side.cpp
    comparing/sources.cpp
    comparing/textures.cpp
    comparing/views.cpp
    comparing/visible_changes.cpp
    comparing/wording.cpp
    converting/folder_conversion.cpp
    converting/pending_conversion.cpp
    input/document.cpp
    input/identify.cpp
    input/replayable.cpp
    input/side_files_on_disk.cpp
    input/wrappers/fortran.cpp
    input/wrappers/macbinary.cpp
    input/wrappers/ncar.cpp
    input/wrappers/record_source.cpp
    input/wrappers/swapping.cpp
    input/wrappers/transcoding.cpp
    input/wrappers/vms.cpp
    io/csv.cpp
    io/gzip.cpp
    io/hashing.cpp
    io/paths.cpp
    judging/blemishes.cpp
    judging/expected_pages.cpp
    judging/judged_comparison.cpp
    judging/missing_labels.cpp
    listing/collector.cpp
    listing/companion.cpp
    listing/contents_csv.cpp
    listing/contents_json.cpp
    migrating/audit.cpp
    migrating/flushed_batches.cpp
    migrating/freshness.cpp
    migrating/inventory.cpp
    migrating/link_index.cpp
    migrating/links.cpp
    migrating/migration.cpp
    migrating/naming.cpp
    migrating/output_check.cpp
    migrating/placing.cpp
    migrating/request.cpp
    migrating/run.cpp
    migrating/worker.cpp
    migrating/records/file_state.cpp
    migrating/records/history.cpp
    migrating/records/ingredient.cpp
    migrating/records/ingredient_hasher.cpp
    migrating/records/locking.cpp
    migrating/records/manifest.cpp
    migrating/records/record.cpp
    migrating/records/record_store.cpp
    migrating/report/category.cpp
    migrating/report/csv.cpp
    migrating/report/index.cpp
    migrating/report/preview_store.cpp
    migrating/report/previews.cpp
    migrating/report/report.cpp
    migrating/report/statement.cpp
    options/edit_options.cpp
    options/palette_file.cpp
    options/parsing.cpp
    options/row.cpp
    options/rows.cpp
    options/table.cpp
    output/destination.cpp
    output/output_names.cpp
    output/overwriting.cpp
    output/replacement.cpp
    output/series.cpp
    output/staged_file.cpp
    output/streams.cpp
    output/temporary_name.cpp
    running/acceptance.cpp
    running/block_threads.cpp
    running/look_ahead.cpp
    running/planning.cpp
    running/profiles.cpp
    running/run.cpp
    running/translate.cpp
    surveying/census.cpp
    surveying/survey.cpp
    validating/broken_rules.cpp
    validating/illustration.cpp
    validating/publication.cpp
    viewing/viewer_pages.cpp
)
set_property(SOURCE job.cpp PROPERTY COMPILE_DEFINITIONS METAGLOT_VERSION="${PROJECT_VERSION}")

set(report_scripts dom.js archive.js address.js selection.js gallery.js tables.js details.js main.js)
list(TRANSFORM report_scripts PREPEND migrating/report/page/)
metaglot_embed(metaglot_pipeline report_script ${report_scripts})
metaglot_embed(metaglot_pipeline report_style comparing/page/base.css migrating/report/page/report.css
               migrating/report/page/print.css)
metaglot_embed(metaglot_pipeline report_page migrating/report/page/report.html)
metaglot_embed(metaglot_pipeline diff_style comparing/page/base.css comparing/page/diff.css)

# The library: every layer declared so far.
get_property(layers GLOBAL PROPERTY METAGLOT_LAYERS)
add_library(metaglot STATIC)
add_library(metaglot::metaglot ALIAS metaglot)
target_compile_features(metaglot PUBLIC cxx_std_20)
foreach(layer IN LISTS layers)
  target_sources(metaglot PRIVATE $<TARGET_OBJECTS:${layer}>)
endforeach()
target_link_libraries(metaglot PRIVATE ${metaglot_libraries})
