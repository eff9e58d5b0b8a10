#pragma once

#include "core/base/budget.h"

#include <QObject>

#include <functional>
#include <memory>
#include <thread>

namespace nos::ui {

class Job;

/// What running work is given.
class JobContext {
public:
    const std::stop_token& stopToken() const { return stop_; }
    /// Ends when the job is stopped.
    Budget budget() const { return Budget(stop_); }
    /// Runs `report` on the GUI thread, unless the work has been cancelled or superseded by then.
    void post(std::function<void()> report) const;

private:
    friend class Job;
    JobContext(Job& job, std::uint64_t number, std::stop_token stop);

    Job* job_;
    std::uint64_t number_;
    std::stop_token stop_;
};

/// Runs one piece of work at a time off the GUI thread. Newer work stops the older, whose result is dropped, and
/// begins when that has ended. The destructor stops the work and waits for it.
class Job : public QObject {
    Q_OBJECT

public:
    explicit Job(QObject* parent = nullptr);
    ~Job() override;

    /// `work(const JobContext&)` runs on another thread, so it must own what it uses, and returns a value.
    /// `done(value)` then runs on the GUI thread. If the work throws, failed() is emitted instead.
    template <class Work, class Done>
    void start(Work work, Done done) {
        enqueue([work = std::move(work), done = std::move(done)](const JobContext& context) mutable -> Delivery {
            auto value = std::make_shared<decltype(work(context))>(work(context));
            return [done = std::move(done), value]() mutable { done(std::move(*value)); };
        });
    }
    /// Asks the work to end early; what it returns is still delivered.
    void stop();
    /// Asks the work to end early, and drops what it returns.
    void cancel();
    /// Whether a result is still to come.
    bool isRunning() const { return isRunning_; }

signals:
    void runningChanged(bool isRunning);
    void failed(const QString& message);

private:
    friend class JobContext;
    using Delivery = std::function<void()>;
    using Task = std::function<Delivery(const JobContext&)>;

    void enqueue(Task task);
    void launch();
    Delivery attempt(const Task& task, const JobContext& context);
    void finish(std::uint64_t number, const Delivery& delivery);
    void setRunning(bool isRunning);

    Task waiting_;
    std::uint64_t number_ = 0;
    std::stop_source stop_;
    std::thread thread_;
    bool isRunning_ = false;
};

} // namespace nos::ui
