#pragma once

#include "widgets/tables/pivot/keyed_table.h"

#include <map>

namespace nos::ui {

class TableSource;

/// The source's lookup, with a cell for each combination of the keys that occur in it.
class LookupGrid : public KeyedTable {
    Q_OBJECT

public:
    explicit LookupGrid(TableSource& source, QObject* parent = nullptr) : KeyedTable(parent), source_(source) {}

    void reload() override;
    const std::vector<NamedDomain>& keys() const override { return keys_; }
    QStringList measures() const override { return {tr("value")}; }
    std::pair<QString, QString> scale(std::size_t measure) const override;
    Cell cellAt(const Combination& keys, std::optional<std::size_t> measure) const override;
    std::vector<NextState> parse(std::string_view text) const override;
    void assign(const std::vector<Assignment>& assignments) override;
    void reset(const Covers& covers, const Combination& first) override;

private:
    std::optional<Combination> combinationOf(const std::vector<Value>& row) const;
    double heatOf(const Value& value) const;

    TableSource& source_;
    std::vector<NamedDomain> keys_;
    std::vector<Value> values_; ///< the distinct ones, ascending
    std::map<Combination, std::size_t> rows_;
};

} // namespace nos::ui
