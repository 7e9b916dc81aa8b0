sheaf_room(USES base platform engine/records engine/state engine import/tables import/book results run ledger)
target_compile_definitions(sheaf_ledger_books PRIVATE SHEAF_VERSION="${PROJECT_VERSION}")
