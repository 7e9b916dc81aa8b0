sheaf_room(PART_OF results
           USES base rulebook analytics/valuation analytics/hedge analytics/limits engine/state
           engine/market results output/reports output/text PRIVATE embedded_page_bundle)

# Python's source package holds the bundle ready made, and so needs no Node.js.
file(GLOB built "${PROJECT_SOURCE_DIR}/web/built/page.*")
if(built)
  sheaf_embed(page_bundle ${built})
  return()
endif()

# The bundle is made here from web/, with packages installed here too: the source tree stays as it was checked out.
find_program(SHEAF_NODE NAMES node nodejs REQUIRED)
find_program(SHEAF_NPM npm REQUIRED)
set(web "${PROJECT_SOURCE_DIR}/web")
set(packages "${CMAKE_CURRENT_BINARY_DIR}/node_modules/.package-lock.json")
add_custom_command(
  OUTPUT "${packages}"
  COMMAND ${CMAKE_COMMAND} -E copy "${web}/package.json" "${web}/package-lock.json" .
  COMMAND "${SHEAF_NPM}" ci --omit=dev --prefer-offline --ignore-scripts --no-audit --no-fund --no-update-notifier
          --loglevel=error
  DEPENDS "${web}/package-lock.json"
  COMMENT "Installing the page's packages"
  VERBATIM)

file(GLOB_RECURSE web_sources CONFIGURE_DEPENDS "${web}/src/*")
list(FILTER web_sources EXCLUDE REGEX "/web/src/browser/")
set(bundle page.js page.js.sha256 page.css page.css.sha256)
list(TRANSFORM bundle PREPEND "${CMAKE_CURRENT_BINARY_DIR}/")
add_custom_command(
  OUTPUT ${bundle}
  COMMAND "${SHEAF_NODE}" "${web}/bundle.js" "${CMAKE_CURRENT_BINARY_DIR}"
  DEPENDS "${packages}" "${web}/bundle.js" "${web}/bundler.js" "${web}/tsconfig.json" ${web_sources}
  COMMENT "Bundling the page"
  VERBATIM)
sheaf_embed(page_bundle ${bundle})
add_custom_target(page_bundle DEPENDS ${bundle})
