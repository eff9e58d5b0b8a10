#pragma once

#include "widgets/document/job.h"
#include "widgets/tables/flow/cell_motion.h"
#include "widgets/tables/pivot/keyed_table.h"

#include <QTimer>

#include <map>
#include <set>

namespace nos::ui {

class TableSource;

/// For a real type the next states are boxes, since they may be millions.
struct ShownTransition : TransitionEntry {
    std::optional<CellMotion> motion;
};

/// Keep one for each thread. The type must outlive it.
class TransitionInspector {
public:
    explicit TransitionInspector(const SystemType& type, Budget budget = {});

    /// Throws OutOfBudget.
    ShownTransition at(const Combination& combination);

private:
    const SystemType& type_;
    Budget budget_;
    std::optional<CellMover> mover_;
};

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

    static QString readOnlyReason();
    bool isReadOnly() const { return type_ && type_->abstraction(); }
    const std::shared_ptr<const SystemType>& type() const { return type_; }
    /// Says where the next states come from, or what is wrong with them.
    Cell originAt(const Combination& keys) const;

private:
    std::optional<ShownTransition> entryAt(const Combination& keys) const;
    Cell cellOfMotion(const Combination& keys, const CellMotion& motion, std::optional<std::size_t> measure) const;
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
    std::map<Combination, ShownTransition> known_;
    mutable std::set<Combination> wanted_;
    QTimer* batch_;
    Job job_;
};

} // namespace nos::ui
