sheaf_room(USES base import/tables import/book import/native import/cme import/vendors)
