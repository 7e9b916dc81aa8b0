// All of Sheaf's public API. It needs C++20.
#pragma once

#include "sheaf/common.hpp"
#include "sheaf/margin.hpp"
#include "sheaf/pricing.hpp"
#include "sheaf/report.hpp"
#include "sheaf/rules.hpp"
#include "sheaf/run.hpp"
#include "sheaf/what_if.hpp"
