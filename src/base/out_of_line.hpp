// For a type of many members. Left to the compiler, its copies, moves and destructor are compiled in each unit anew.
#pragma once

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type's name
#define SHEAF_DECLARE_OUT_OF_LINE(Type)   \
  Type(const Type& other);                \
  Type(Type&& other) noexcept;            \
  Type& operator=(const Type& other);     \
  Type& operator=(Type&& other) noexcept; \
  ~Type();

#define SHEAF_DEFINE_OUT_OF_LINE(Type)                    \
  Type::Type(const Type& other) = default;                \
  Type::Type(Type&& other) noexcept = default;            \
  Type& Type::operator=(const Type& other) = default;     \
  Type& Type::operator=(Type&& other) noexcept = default; \
  Type::~Type() = default;
// NOLINTEND(bugprone-macro-parentheses)
