#include "widgets/document/job.h"

#include <utility>

namespace nos::ui {

JobContext::JobContext(Job& job, std::uint64_t number, std::stop_token stop)
    : job_(&job), number_(number), stop_(std::move(stop)) {}

void JobContext::post(std::function<void()> report) const {
    QMetaObject::invokeMethod(
        job_,
        [job = job_, number = number_, report = std::move(report)] {
            if (job->number_ == number)
                report();
        },
        Qt::QueuedConnection);
}

Job::Job(QObject* parent) : QObject(parent) {}

Job::~Job() {
    stop_.request_stop();
    if (thread_.joinable())
        thread_.join();
}

void Job::stop() {
    stop_.request_stop();
}

void Job::cancel() {
    ++number_;
    waiting_ = nullptr;
    stop_.request_stop();
    setRunning(false);
}

void Job::enqueue(Task task) {
    ++number_;
    stop_.request_stop();
    stop_ = {};
    waiting_ = std::move(task);
    if (!thread_.joinable())
        launch();
    setRunning(true);
}

void Job::launch() {
    const JobContext context(*this, number_, stop_.get_token());
    thread_ = std::thread([this, context, task = std::exchange(waiting_, nullptr)]() mutable {
        Delivery delivery = attempt(task, context);
        // What the work owns may be large: free it here, not while the GUI thread waits.
        task = nullptr;
        QMetaObject::invokeMethod(
            this, [this, number = context.number_, delivery = std::move(delivery)] { finish(number, delivery); },
            Qt::QueuedConnection);
    });
}

Job::Delivery Job::attempt(const Task& task, const JobContext& context) {
    QString message;
    try {
        return task(context);
    } catch (const std::bad_alloc&) {
        message = tr("There is not enough memory.");
    } catch (const std::exception& error) {
        message = QString::fromUtf8(error.what());
    }
    return [this, message] { emit failed(message); };
}

void Job::finish(std::uint64_t number, const Delivery& delivery) {
    thread_.join();
    if (waiting_)
        launch();
    if (number != number_)
        return;
    setRunning(false);
    delivery();
}

void Job::setRunning(bool isRunning) {
    if (std::exchange(isRunning_, isRunning) != isRunning)
        emit runningChanged(isRunning);
}

} // namespace nos::ui
