// Books in .zip and .gz files. The prices are made up.
#include "import/tables/packed_files.hpp"

#include <zlib.h>

#include "import/books.hpp"
#include "import/tables/size_caps.hpp"
#include "support/zip.hpp"

namespace sheaf::test {
namespace {

std::string gzipped(std::string text) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string bytes(deflateBound(&stream, text.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

const std::string kOneTrade =
    "date,account,side,quantity,product,month,price\n2025-06-16,MILL,buy,1,ZC,2025-07,459.5\n";
const std::string kOnePrice = "Date,Open,Settle\n2025-06-16,458,460.5\n";

Lines files_of(const Book& book) {
  Lines lines;
  for (const BookFile& file : book.files)
    lines.push_back(file.name + ": " + (file.taken_as.empty() ? file.note : file.taken_as));
  return lines;
}

TEST(Archives, EachFileWithinIsReadUnderItsOwnName) {
  const Book book = book_of({{"june.zip", zipped({{"prices/CN2025.csv.gz", gzipped(kOnePrice)},
                                                  {"__MACOSX/._CN2025.csv", "x"},
                                                  {"manifest.json", "{}"}})},
                             {"trades.csv.gz", gzipped(kOneTrade)}});
  EXPECT_THAT(files_of(book), ElementsAre("june.zip/manifest.json: not a table",
                                          "june.zip/prices/CN2025.csv: settlements", "trades.csv: trades"));
  EXPECT_THAT(rows_of<Settlement>(book), ElementsAre(HasSubstr("2025-06-16 ZCN2025 460.5")));
  EXPECT_EQ(book.trades.size(), 1);
}

TEST(Archives, ADownloadBesideItsUnpackedFilesCountsOnce) {
  const Book book = book_of({{"a.zip", zipped({{"trades.csv", kOneTrade}})}, {"trades.csv", kOneTrade}});
  EXPECT_THAT(files_of(book), ElementsAre("trades.csv: trades", "a.zip/trades.csv: a copy of trades.csv"));
  EXPECT_EQ(book.trades.size(), 1);
}

TEST(Archives, StreamsEndToEndAreOneFile) {
  EXPECT_EQ(sheets_of("a.csv.gz", gzipped("a,") + gzipped("") + gzipped("b") + std::string(9, '\0')).at(0).text, "a,b");
}

TEST(Archives, DamageIsAnErrorAndNothingOfTheFileIsBooked) {
  const std::string sound = gzipped(kOneTrade);
  std::string altered = zipped({{"trades.csv", kOneTrade}});
  altered[altered.find("459.5")] = '5';
  for (const std::string& bytes : {sound.substr(0, sound.size() - 3), sound + "more", altered})
    EXPECT_THAT(trades_of(book_of({{"trades.gz", bytes}})), ElementsAre(HasSubstr("is damaged or cut short")));
}

TEST(Archives, WhatIsNotReadIsWarnedOf) {
  const Book book =
      book_of({{"a.zip", zipped({{"mapping.toml", ""}, {"ohlcv.csv.zst", "x"}, {"trades.csv", kOneTrade}})}});
  EXPECT_THAT(texts_of(book.warnings), ElementsAre(HasSubstr("put it beside the archive"), HasSubstr("unpack it")));
}

TEST(Archives, NestingIsLimited) {
  EXPECT_THAT(trades_of(book_of({{"a.gz.gz.gz.gz", gzipped(gzipped(gzipped(gzipped(kOneTrade))))}})),
              ElementsAre(HasSubstr("deeper than the limit of 3")));
}

TEST(Archives, ALongFileComesInSmallPiecesUpToTheLimit) {
  const std::string part = gzipped(std::string(kMebibyte, 'x'));
  std::string bytes;
  for (std::size_t size = 0; size <= kMaxUnzippedBytes; size += kMebibyte) bytes += part;
  std::size_t total = 0;
  std::size_t longest = 0;
  const auto measure = [&](const PackedFile& file) {
    for (std::size_t size = file.next_piece().size(); size != 0; size = file.next_piece().size()) {
      total += size;
      longest = std::max(longest, size);
    }
  };
  EXPECT_THROW(for_each_packed_file("a.gz", bytes, measure), BadInput);
  EXPECT_EQ(total, kMaxUnzippedBytes);
  EXPECT_LT(longest, kMebibyte);
}

}  // namespace
}  // namespace sheaf::test
