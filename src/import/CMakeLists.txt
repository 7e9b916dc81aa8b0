sheaf_room(USES base import/tables import/sources import/book import/brokers import/native import/cme import/vendors import/statements)
