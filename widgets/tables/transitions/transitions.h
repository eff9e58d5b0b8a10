#pragma once

#include "widgets/document/job.h"
#include "widgets/tables/pivot/keyed_table.h"

#include <QTimer>

#include <map>
#include <set>

namespace nos::ui {

class TableSource;

TransitionEntry inspectCombination(const SystemType& type, const Combination& combination);
std::vector<NamedDomain> keysOf(const SystemType& type);

/// The transitions of the source's type. Those of a slow type are worked out in the background.
class Transitions : public KeyedTable {
    Q_OBJECT

public:
    explicit Transitions(TableSource& source, QObject* parent = nullptr);

    void reload() override;
    const std::vector<NamedDomain>& keys() const override { return keys_; }
    QStringList measures() const override;
    std::pair<QString, QString> scale(std::size_t measure) const override;
    Cell cellAt(const Combination& keys, std::optional<std::size_t> measure) const override;
    std::vector<NextState> parse(std::string_view text) const override;
    void assign(const std::vector<Assignment>& assignments) override;
    void reset(const Covers& covers, const Combination& first) override;

    const std::shared_ptr<const SystemType>& type() const { return type_; }
    /// Says where the next states come from, or what is wrong with them.
    Cell originAt(const Combination& keys) const;

private:
    std::optional<TransitionEntry> entryAt(const Combination& keys) const;
    /// Null if the formulas apply.
    const TableRow* writtenRow(const TransitionEntry& entry) const;
    bool isGap(const TransitionEntry& entry) const;
    /// "written row 2", and which variables it leaves to their formulas.
    QString originOf(const TransitionEntry& entry) const;
    bool changesNothing(const Assignment& assignment) const;
    void workOutWanted();
    std::optional<double> heatOf(const TransitionEntry& entry, std::size_t variable) const;
    const Type& editableType() const;

    TableSource& source_;
    std::shared_ptr<const SystemType> type_;
    std::vector<NamedDomain> keys_;
    std::map<Combination, TransitionEntry> known_;
    mutable std::set<Combination> wanted_;
    QTimer* batch_;
    Job job_;
};

} // namespace nos::ui
